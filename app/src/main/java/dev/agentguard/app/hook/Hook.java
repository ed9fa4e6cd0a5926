package dev.agentguard.app.hook;

import dev.agentguard.app.log.DecisionLine;
import dev.agentguard.app.log.Logs;
import dev.agentguard.app.machine.Build;
import dev.agentguard.app.machine.Environment;
import dev.agentguard.app.protocol.Payload;
import dev.agentguard.app.protocol.Replies;
import dev.agentguard.engine.FailurePolicy;
import dev.agentguard.engine.Verdict;
import dev.agentguard.engine.catalog.Catalog;
import dev.agentguard.engine.dispatch.Dispatcher;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/** Judges a real event, logs the verdict and words the reply. */
public final class Hook {
  /** The session id of {@code doctor}'s test event, which is answered but not logged. */
  public static final String CANARY = "agentguard-canary";

  private final Judge judge;
  private final Logs logs;

  /**
   * The outcome of one event.
   *
   * @param reply one line of JSON, or an empty string
   * @param server whether the user wants a resident server
   * @param log logs the verdict; to be run once the reply is on its way
   */
  public record Answer(String reply, boolean server, Runnable log) {}

  /** A hook for the user whose files are in {@code ownFolder}. */
  public Hook(Catalog catalog, Path ownFolder, Dispatcher dispatcher) {
    this.judge = Judge.live(catalog, ownFolder, dispatcher);
    this.logs = new Logs(ownFolder);
  }

  /**
   * Whether a payload needs the user's whole environment, which only the hook's own process has.
   */
  public boolean needsOwnProcess(Payload payload, Environment environment) {
    return judge.mayRunCommands(payload, environment);
  }

  /** Answers a payload. */
  public Answer answer(Payload payload, Environment environment) {
    long start = System.nanoTime();
    Judgement judgement = judge.judge(payload, environment);
    Verdict verdict = judgement.verdict();
    Duration took = Duration.ofNanos(System.nanoTime() - start);
    Runnable log = () -> {};
    if (!payload.sessionId().equals(CANARY)) {
      log =
          () ->
              logs.record(
                  new DecisionLine(payload, environment, judgement.project(), judgement.settings()),
                  judgement.verdict(),
                  took);
      verdict =
          judgement.observed()
              ? new Verdict(List.of(), List.of(), verdict.notices(), List.of())
              : verdict;
    } else if (verdict.faults().isEmpty()) {
      verdict = FailurePolicy.passed(CANARY + " " + Build.version(), List.of());
    }
    return new Answer(Replies.to(payload.event(), verdict, environment), judgement.server(), log);
  }
}
