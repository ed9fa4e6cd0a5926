package dev.agentguard.app.hook;

import dev.agentguard.api.Level;
import dev.agentguard.api.ToolCall;
import dev.agentguard.app.machine.Environment;
import dev.agentguard.app.protocol.Arrivals;
import dev.agentguard.app.protocol.Payload;
import dev.agentguard.app.undo.Safekeeping;
import dev.agentguard.engine.Arrival;
import dev.agentguard.engine.Engine;
import dev.agentguard.engine.FailurePolicy;
import dev.agentguard.engine.Precaution;
import dev.agentguard.engine.Verdict;
import dev.agentguard.engine.catalog.Catalog;
import dev.agentguard.engine.config.ConfigLoader;
import dev.agentguard.engine.config.Configuration;
import dev.agentguard.engine.config.Settings;
import dev.agentguard.engine.dispatch.Dispatcher;
import dev.agentguard.engine.dispatch.Fault;
import dev.agentguard.engine.session.FileStore;
import dev.agentguard.engine.session.MemoryStore;
import dev.agentguard.engine.session.SessionStore;
import dev.agentguard.safety.secrets.Redaction;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Takes a payload to its verdict. Whatever goes wrong on the way ends in the failure policy. */
public final class Judge {
  private final ConfigLoader configs;
  private final SessionStore store;
  private final Dispatcher dispatcher;
  private final boolean live;

  private Judge(ConfigLoader configs, SessionStore store, Dispatcher dispatcher, boolean live) {
    this.configs = configs;
    this.store = store;
    this.dispatcher = dispatcher;
    this.live = live;
  }

  /** A judge that keeps its state under agentguard's own folder. */
  public static Judge live(Catalog catalog, Path ownFolder, Dispatcher dispatcher) {
    return new Judge(
        new ConfigLoader(catalog, ownFolder, false), new FileStore(ownFolder), dispatcher, true);
  }

  /** A judge that keeps its state in memory and writes nothing. */
  public static Judge dryRun(Catalog catalog, Path ownFolder) {
    return new Judge(
        new ConfigLoader(catalog, ownFolder, true), new MemoryStore(), new Dispatcher(), false);
  }

  /** Whether judging a payload may run a configured command. Of tool calls, only edits can. */
  public boolean mayRunCommands(Payload payload, Environment environment) {
    String tool = payload.fields().text("tool_name");
    if (payload.defect() != null
        || (!tool.isEmpty() && new ToolCall(tool, Map.of()).kind() != ToolCall.Kind.EDIT)) {
      return false;
    }
    try {
      return configs
          .load(environment.projectOf(payload.cwd(environment)))
          .settings()
          .rules()
          .stream()
          .anyMatch(rule -> rule.runsCommands() && rule.entry().events().contains(payload.event()));
    } catch (RuntimeException e) {
      // Judging the payload meets the same failure, and reports it.
      return false;
    }
  }

  /** Judges a payload under the configuration of its project. */
  public Judgement judge(Payload payload, Environment environment) {
    Path project = environment.cwd();
    Level onError = Level.ASK;
    Optional<Settings> settings = Optional.empty();
    Verdict verdict;
    try {
      project = environment.projectOf(payload.cwd(environment));
      Configuration configuration = configs.load(project);
      onError = configuration.settings().onError();
      settings = Optional.of(configuration.settings());
      Payload.Defect defect = payload.defect();
      if (defect != null) {
        verdict = refuse(payload, defect, onError);
      } else {
        Optional<Arrival> arrival = Arrivals.of(payload, environment, project, live);
        Precaution undo = live ? new Safekeeping(environment) : Precaution.NONE;
        Engine engine = new Engine(store, InstantSource.system(), dispatcher, undo);
        verdict = arrival.isEmpty() ? Verdict.PASS : engine.judge(arrival.get(), configuration);
      }
    } catch (Throwable failure) {
      verdict = failed(payload, onError, failure);
    }
    // A message may quote the call, as a user's rule with a placeholder does.
    return new Judgement(verdict.worded(Redaction::of), project, settings);
  }

  /** The verdict when agentguard itself fails. */
  static Verdict failed(Payload payload, Level onError, Throwable failure) {
    Fault fault = new Fault("the engine", failure);
    return payload.isToolCall()
        ? FailurePolicy.failed(onError, fault.describe(), List.of(fault))
        : FailurePolicy.passed(
            "An event was not checked: " + fault.describe() + ".", List.of(fault));
  }

  private static Verdict refuse(Payload payload, Payload.Defect defect, Level onError) {
    if (defect == Payload.Defect.NOT_A_PAYLOAD || !payload.isToolCall()) {
      return FailurePolicy.passed(
          "The hook's input was not checked: " + defect.cause() + ".", List.of());
    }
    return defect == Payload.Defect.LOST
        ? FailurePolicy.failed(onError, defect.cause(), List.of())
        : FailurePolicy.overLimit(onError, defect.cause());
  }
}
