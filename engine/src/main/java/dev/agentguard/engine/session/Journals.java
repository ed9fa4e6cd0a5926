package dev.agentguard.engine.session;

import java.io.File;
import java.io.FileOutputStream;
import java.nio.file.Files;
import java.io.IOException;
import java.util.List;
import java.io.OutputStream;
import java.nio.file.Path;
import dev.agentguard.engine.files.SafeFiles;
import java.nio.file.StandardCopyOption;
import dev.agentguard.engine.files.TextFile;
import static java.nio.charset.StandardCharsets.UTF_8;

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
    return (TextFile.head(older(file).toFile(), 2 * LARGEST) + TextFile.head(file.toFile(), 2 * LARGEST)).lines().toList();
  }

  private static Path older(Path file) {
    return file.resolveSibling(file.getFileName() + ".1");
  }
}
