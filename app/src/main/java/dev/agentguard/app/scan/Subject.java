package dev.agentguard.app.scan;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** A file to scan, with ways to get its content before and after a change. */
record Subject(Path file, Content before, Content after) {
  /** The most bytes of a file that are scanned. */
  static final int LARGEST = 8 << 20;

  /** That of a file which is not there. */
  static final Content NOTHING = () -> new byte[0];

  /** Some bytes, which are read when they are needed. */
  @FunctionalInterface
  interface Content {
    byte[] read() throws IOException;
  }

  /** A whole file, as if it were new. */
  static Subject whole(Path file) {
    return new Subject(file, NOTHING, onDisk(file));
  }

  static Content onDisk(Path file) {
    return () -> {
      try (InputStream input = Files.newInputStream(file)) {
        return input.readNBytes(LARGEST + 1);
      }
    };
  }
}
