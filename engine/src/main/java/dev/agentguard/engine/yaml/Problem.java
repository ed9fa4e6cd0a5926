package dev.agentguard.engine.yaml;

import java.nio.file.Path;

/** Something wrong in a configuration file. The line is 0 when it concerns the whole file. */
public record Problem(Path file, int line, String cause) {
  @Override
  public String toString() {
    return file + (line > 0 ? ":" + line : "") + ": " + cause;
  }
}
