package dev.agentguard.safety.secrets;

import dev.agentguard.api.Context;
import dev.agentguard.api.FileAccess;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Ties the files of a call to this machine's disk. */
final class Disk {
  private Disk() {}

  /** The path of a file, if it is one known file on this machine. */
  static Optional<Path> pathOf(FileAccess file) {
    String text = file.path().text();
    return file.remote() || !file.path().known() || Words.hasAny(text, List.of("*", "?"))
        ? Optional.empty()
        : resolve(Path.of(""), text);
  }

  static Optional<Path> resolve(Path folder, String path) {
    try {
      return Optional.of(folder.resolve(path).normalize());
    } catch (InvalidPathException unnameable) {
      return Optional.empty();
    }
  }

  /** Whether a file is in a temporary folder, and belongs to neither the project nor the user. */
  static boolean isScratch(FileAccess file, Context context) {
    return pathOf(file)
        .filter(path -> path.startsWith(context.temp()) || path.startsWith("/tmp"))
        .filter(path -> !path.startsWith(context.project()) && !path.startsWith(context.home()))
        .isPresent();
  }
}
