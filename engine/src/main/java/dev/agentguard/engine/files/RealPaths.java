package dev.agentguard.engine.files;

import java.io.IOException;
import java.nio.file.Path;

/** Follows symbolic links in paths that need not exist. */
public final class RealPaths {
  private RealPaths() {}

  /** The path with the links resolved in as much of it as exists. */
  public static Path of(Path path) {
    try {
      return path.toFile().getCanonicalFile().toPath();
    } catch (IOException e) {
      return path;
    }
  }
}
