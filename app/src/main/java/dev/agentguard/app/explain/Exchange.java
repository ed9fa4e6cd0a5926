package dev.agentguard.app.explain;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.agentguard.app.machine.BadInput;
import dev.agentguard.engine.json.Json;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;

/** A prompt, and its answer if the user gave one. */
record Exchange(String prompt, Optional<String> response) {
  /** Reads one line of {@code --jsonl} input. */
  static Exchange parse(String line) {
    Map<String, Object> fields;
    try {
      fields = Json.read(line.getBytes(UTF_8)).map();
    } catch (IOException e) {
      throw new BadInput("not a JSON object.");
    }
    if (!(fields.get("prompt") instanceof String prompt)) {
      throw new BadInput("\"prompt\" is missing, or is not a string.");
    }
    Object response = fields.get("response");
    if (response != null && !(response instanceof String)) {
      throw new BadInput("\"response\" is not a string.");
    }
    return new Exchange(prompt, Optional.ofNullable((String) response));
  }
}
