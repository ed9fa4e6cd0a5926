package dev.agentguard.app.explain;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.agentguard.app.machine.BadInput;
import dev.agentguard.engine.json.Json;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A prompt, and its answer if the user gave one. */
record Exchange(String prompt, Optional<String> response) {
  /** Reads one line of {@code --jsonl} input. */
  static Exchange parse(String line) {
    Map<String, Object> fields = fieldsOf(line);
    if (!(fields.get("prompt") instanceof String prompt)) {
      throw new BadInput("\"prompt\" is missing, or is not a string.");
    }
    Object response = fields.get("response");
    if (response != null && !(response instanceof String)) {
      throw new BadInput("\"response\" is not a string.");
    }
    return new Exchange(prompt, Optional.ofNullable((String) response));
  }

  /** The prompt and the response, in whatever letter case the line names them. */
  private static Map<String, Object> fieldsOf(String line) {
    Set<String> seen = new HashSet<>();
    Json.Filter once =
        (depth, name) -> {
          String key = normal(name);
          boolean known = depth == 0 && (key.equals("prompt") || key.equals("response"));
          if (known && !seen.add(key)) {
            throw new BadInput("\"" + key + "\" is given twice.");
          }
          return known;
        };
    Map<String, Object> fields = new HashMap<>();
    try {
      Json.read(new ByteArrayInputStream(line.getBytes(UTF_8)), once)
          .map()
          .forEach((name, value) -> fields.put(normal(name), value));
    } catch (IOException e) {
      throw new BadInput(
          "not a JSON object"
              + (Json.hasSmartQuotes(line) ? "; use straight quotes, not smart quotes." : "."));
    }
    return fields;
  }

  private static String normal(String name) {
    return name.strip().toLowerCase(Locale.ROOT);
  }
}
