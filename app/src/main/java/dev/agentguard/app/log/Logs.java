package dev.agentguard.app.log;

import dev.agentguard.app.protocol.Payload;
import dev.agentguard.engine.Objection;
import dev.agentguard.engine.Verdict;
import dev.agentguard.engine.dispatch.Fault;
import dev.agentguard.engine.json.Fields;
import dev.agentguard.engine.json.Json;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Writes what was decided and what went wrong. A log that cannot be written stops no event. */
public final class Logs {
  private static final int VERSION = 1;
  private static final int LONGEST_NAME = 200;
  private static final int FRAMES = 12;
  private static final int CAUSES = 4;

  private final LogFile decisions;
  private final LogFile errors;

  /** The logs under agentguard's own folder. */
  public Logs(Path ownFolder) {
    this.decisions = new LogFile(ownFolder.resolve("log"), "decisions", 16 << 20);
    this.errors = new LogFile(ownFolder.resolve("log"), "errors", 1 << 20);
  }

  /** Logs the verdict on an event, and the faults on the way to it. */
  public void record(
      Payload payload, Path project, Verdict verdict, boolean observed, Duration took) {
    Map<String, Object> entry = start(payload.event());
    putName(entry, "session", payload.sessionId());
    putName(entry, "agent", payload.fields().text("agent_id"));
    putName(entry, "tool", payload.fields().text("tool_name"));
    entry.put("project", project.toString());
    entry.put("decision", verdict.decision().toString());
    if (observed) {
      entry.put("observed", true);
    }
    entry.put("findings", describe(verdict.objections()));
    if (!verdict.released().isEmpty()) {
      entry.put("released", describe(verdict.released()));
    }
    entry.put("micros", took.toNanos() / 1000);
    if (!payload.event().isEmpty()) {
      append(decisions, entry);
    }
    for (Fault fault : verdict.faults()) {
      record(payload.event(), fault);
    }
  }

  /** Logs a fault by its classes and stack frames. A message could quote the user's text. */
  public void record(String event, Fault fault) {
    Map<String, Object> entry = start(event);
    entry.put("source", fault.source());
    entry.put("error", fault.describe());
    List<String> trace = new ArrayList<>();
    Throwable cause = fault.cause();
    for (int i = 0; i < CAUSES && cause != null; i++, cause = cause.getCause()) {
      trace.add(cause.getClass().getName());
      Stream.of(cause.getStackTrace()).limit(FRAMES).forEach(frame -> trace.add("at " + frame));
    }
    entry.put("trace", trace);
    append(errors, entry);
  }

  /** The latest decision. */
  public Optional<Fields> lastDecision() {
    return decisions.last();
  }

  /** The latest error. */
  public Optional<Fields> lastError() {
    return errors.last();
  }

  /** Where errors are written. */
  public Path errorFile() {
    return errors.path();
  }

  private static Map<String, Object> start(String event) {
    Map<String, Object> entry =
        Json.object("v", VERSION, "time", Instant.ofEpochMilli(System.currentTimeMillis()));
    putName(entry, "event", event);
    return entry;
  }

  private static void putName(Map<String, Object> entry, String key, String name) {
    if (!name.isEmpty() && name.length() <= LONGEST_NAME) {
      entry.put(key, name);
    }
  }

  private static List<Object> describe(List<Objection> objections) {
    List<Object> described = new ArrayList<>();
    for (Objection objection : objections) {
      described.add(
          Json.object(
              "rule",
              objection.rule(),
              "level",
              objection.level(),
              "measures",
              objection.measures()));
    }
    return described;
  }

  private static void append(LogFile file, Map<String, Object> entry) {
    try {
      file.append(entry);
    } catch (IOException e) {
      // There is nowhere left to report this. `doctor` finds a folder that cannot be written.
    }
  }
}
