package dev.agentguard.app.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.agentguard.app.machine.Environment;
import dev.agentguard.engine.files.SafeFiles;
import dev.agentguard.engine.json.Fields;
import dev.agentguard.engine.json.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** The choices made in the dashboard. A browser would forget them with each new port. */
record Preferences(Path ownFolder) {
  private static final int VERSION = 1;
  private static final int LONGEST = 1000;
  private static final List<String> KEYS =
      List.of(
          "language",
          "theme",
          "shortcuts",
          "welcomed",
          "verdict",
          "rule",
          "project",
          "session",
          "since");

  Fields load() {
    try {
      return Json.read(Files.readAllBytes(file()));
    } catch (IOException e) {
      return Fields.of(null);
    }
  }

  Object save(Fields choices) throws IOException {
    Map<String, Object> kept = Json.object("v", VERSION);
    KEYS.stream()
        .filter(key -> choices.text(key).length() <= LONGEST)
        .forEach(key -> kept.put(key, choices.text(key)));
    SafeFiles.replace(file(), Json.write(kept).getBytes(UTF_8), SafeFiles.PRIVATE);
    return kept;
  }

  /** Whether what is outside the browser should be in Spanish. */
  boolean isSpanish(Environment environment) {
    return Stream.of(
            load().text("language"),
            environment.variable("LC_MESSAGES"),
            environment.variable("LANG"),
            Locale.getDefault().getLanguage())
        .filter(name -> !name.isEmpty())
        .findFirst()
        .orElse("")
        .startsWith("es");
  }

  private Path file() {
    return ownFolder.resolve("dashboard.json");
  }
}
