package dev.agentguard.engine.session;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.agentguard.engine.files.SafeFiles;
import dev.agentguard.engine.files.TextFile;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;

/** A file of lines for each session, which parallel hooks append to without a lock. */
final class Journals {
  private static final int LARGEST = 64 << 10;

  private Journals() {}

  static void append(Path file, String line) throws IOException {
    File plain = file.toFile();
    long size = plain.length();
    if (size == 0) {
      SafeFiles.create(file);
    } else if (size > LARGEST) {
      Files.move(file, older(file), StandardCopyOption.ATOMIC_MOVE);
      SafeFiles.create(file);
    }
    try (OutputStream output = new FileOutputStream(plain, true)) {
      output.write(line.concat("\n").getBytes(UTF_8));
    }
  }

  static List<String> read(Path file) {
    return (TextFile.head(older(file).toFile(), 2 * LARGEST)
            + TextFile.head(file.toFile(), 2 * LARGEST))
        .lines()
        .toList();
  }

  private static Path older(Path file) {
    return file.resolveSibling(file.getFileName() + ".1");
  }
}
