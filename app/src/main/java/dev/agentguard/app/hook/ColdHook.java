package dev.agentguard.app.hook;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.agentguard.api.Level;
import dev.agentguard.app.endpoint.RunFolder;
import dev.agentguard.app.log.DecisionLine;
import dev.agentguard.app.log.Logs;
import dev.agentguard.app.machine.Environment;
import dev.agentguard.app.protocol.Payload;
import dev.agentguard.app.protocol.Replies;
import dev.agentguard.engine.Verdict;
import dev.agentguard.engine.catalog.Catalog;
import dev.agentguard.engine.dispatch.Dispatcher;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.Optional;

/** Answers one event in a process of its own, when no server does. */
public final class ColdHook {
  private ColdHook() {}

  /**
   * The launcher's entry. The reply follows a marker, so that nothing that the JVM prints can mix
   * with it, and a word that tells the launcher whether to start a server.
   *
   * @param args {@code lost} if the input is only the start of a payload that a server took along,
   *     and then the process id of the server that was tried; either may be empty
   */
  public static void main(String[] args) {
    Environment environment = Environment.of(System.getenv());
    Payload payload = read();
    Hook.Answer answer = answer(args[0].equals("lost") ? payload.lost() : payload, environment);
    boolean start =
        answer.server()
            && !payload.event().equals("SessionEnd")
            && new RunFolder(environment.ownFolder()).claimStart(args[1]);
    finish(
        "\nagentguard-reply " + (start ? "start " : "stay ") + answer.reply() + "\n", answer.log());
  }

  /** The entry for {@code java -jar agentguard.jar hook}, which prints the reply alone. */
  public static void runPlain() {
    Hook.Answer answer = answer(read(), Environment.of(System.getenv()));
    finish(answer.reply().isEmpty() ? "" : answer.reply() + "\n", answer.log());
  }

  private static Payload read() {
    System.setOut(System.err);
    return Payload.read(System.in);
  }

  private static Hook.Answer answer(Payload payload, Environment environment) {
    try {
      return new Hook(Catalog.installed(), environment.ownFolder(), new Dispatcher())
          .answer(payload, environment);
    } catch (Throwable failure) {
      Verdict verdict = Judge.failed(payload, Level.ASK, failure);
      DecisionLine line =
          new DecisionLine(payload, environment, environment.cwd(), Optional.empty());
      return new Hook.Answer(
          Replies.to(payload.event(), verdict, environment),
          false,
          () -> new Logs(environment.ownFolder()).record(line, verdict, Duration.ZERO));
    }
  }

  /** Replies, reads what the client has yet to write, logs, and leaves any hanging rule behind. */
  private static void finish(String output, Runnable log) {
    try (OutputStream stdout = new FileOutputStream(FileDescriptor.out)) {
      stdout.write(output.getBytes(UTF_8));
      System.in.transferTo(OutputStream.nullOutputStream());
    } catch (IOException e) {
      // The client has gone, and with it whoever could be told.
    }
    log.run();
    Runtime.getRuntime().halt(0);
  }
}
