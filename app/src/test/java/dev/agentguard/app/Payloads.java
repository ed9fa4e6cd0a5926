package dev.agentguard.app;

import dev.agentguard.engine.json.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;

/** Hook payloads, as the client sends them. */
public final class Payloads {
  public static final String COMPLEX_PROMPT =
      """
      Our `InvoiceExporter.run()` in src/billing/export.py times out after 30 s since we moved to \
      PostgreSQL 16. Why would the planner stop using the index on created_at? Compare keyset \
      pagination with a server-side cursor for 4 million rows, and explain how each behaves behind \
      PgBouncer. Which one should we take, and what should we monitor after the rollout?\
      """;

  private Payloads() {}

  public static String event(String name, Object... fields) {
    Map<String, Object> payload = Json.object("session_id", "session", "hook_event_name", name);
    payload.putAll(Json.object(fields));
    return Json.write(payload) + "\n";
  }

  public static String bash(String command) {
    return event("PreToolUse", "tool_name", "Bash", "tool_input", Json.object("command", command));
  }

  public static String failure(String command) {
    return event(
        "PostToolUseFailure",
        "tool_name",
        "Bash",
        "tool_input",
        Json.object("command", command),
        "error",
        "Exit code 1");
  }

  public static String write(int size) {
    return event(
        "PreToolUse",
        "tool_name",
        "Write",
        "tool_input",
        Json.object("file_path", "a.txt", "content", "x".repeat(size)));
  }

  /** A shallow answer to a complex prompt, whose transcript is written into the folder. */
  public static String shallowStop(Path folder, Object... fields) throws IOException {
    Path transcript = Files.createTempFile(folder, "session", ".jsonl");
    Files.writeString(
        transcript,
        Json.write(Json.object("type", "user", "message", Json.object("content", COMPLEX_PROMPT))));
    Map<String, Object> payload =
        Json.object(
            "transcript_path",
            transcript,
            "cwd",
            folder,
            "prompt_id",
            "prompt",
            "last_assistant_message",
            "Add an index.");
    payload.putAll(Json.object(fields));
    return event(
        "Stop",
        payload.entrySet().stream()
            .flatMap(entry -> Stream.of(entry.getKey(), entry.getValue()))
            .toArray());
  }
}
