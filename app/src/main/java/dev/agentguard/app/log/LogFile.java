package dev.agentguard.app.log;

import dev.agentguard.engine.files.Appender;
import dev.agentguard.engine.files.BackwardLines;
import dev.agentguard.engine.json.Fields;
import dev.agentguard.engine.json.Json;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Map;
import java.util.Optional;

/** A file of JSON lines that many processes append to, and that is rotated by size. */
final class LogFile {
  private static final int OLDER_FILES = 3;
  private static final int TAIL = 64 * 1024;

  private final Path folder;
  private final String name;
  private final long limit;
  private final Path path;
  private final Appender appender;

  LogFile(Path folder, String name, long limit) {
    this.folder = folder;
    this.name = name;
    this.limit = limit;
    this.path = generation(0);
    this.appender = new Appender(path);
  }

  Path path() {
    return path;
  }

  void append(Map<String, Object> entry) throws IOException {
    if (appender.append(Json.write(entry)) > limit) {
      rotate();
    }
  }

  /** The latest entry that can be read. */
  Optional<Fields> last() {
    return lastIn(path()).or(() -> lastIn(generation(1)));
  }

  private synchronized void rotate() throws IOException {
    if (path().toFile().length() <= limit) {
      return;
    }
    for (int i = OLDER_FILES; i > 0; i--) {
      if (Files.exists(generation(i - 1))) {
        Files.move(generation(i - 1), generation(i), StandardCopyOption.ATOMIC_MOVE);
      }
    }
  }

  private Path generation(int age) {
    return folder.resolve(name + (age == 0 ? "" : "." + age) + ".jsonl");
  }

  private static Optional<Fields> lastIn(Path file) {
    if (!Files.isRegularFile(file)) {
      return Optional.empty();
    }
    try (RandomAccessFile input = new RandomAccessFile(file.toFile(), "r")) {
      BackwardLines lines = new BackwardLines(input, TAIL);
      while (lines.previous()) {
        Fields entry = lines.parse(Json.Filter.ALL);
        if (entry.number("v") > 0) {
          return Optional.of(entry);
        }
      }
      return Optional.empty();
    } catch (IOException e) {
      return Optional.empty();
    }
  }
}
