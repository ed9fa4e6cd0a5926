package dev.agentguard.engine;

import dev.agentguard.api.Command;
import dev.agentguard.engine.files.GitHead;
import dev.agentguard.engine.files.RealPaths;
import dev.agentguard.engine.git.Git;
import dev.agentguard.engine.shell.Surroundings;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Tells what is throwaway: that which lies in a temp folder, and is neither project nor home. */
final class Scratch {
  private static final List<String> USUAL =
      List.of("/tmp", "/var/tmp", "/dev/shm", "/private/tmp", "/private/var/tmp");

  /** macOS gives each user temp and cache folders two levels below these. */
  private static final List<String> PER_USER = List.of("/var/folders", "/private/var/folders");

  private Scratch() {}

  static boolean holds(Path path, Surroundings folders) {
    Path real = RealPaths.of(path);
    Optional<Path> temp = tempAround(real, folders);
    if (temp.isEmpty()) {
      return false;
    }
    Path repository = Git.rootOf(folders.project()).orElse(folders.project());
    for (Path each : List.of(folders.project(), repository, folders.home())) {
      Path kept = RealPaths.of(each);
      if (kept.startsWith(real) || (real.startsWith(kept) && kept.startsWith(temp.get()))) {
        return false;
      }
    }
    return true;
  }

  /** A linked worktree shares its branches and stashes with a repository that may be elsewhere. */
  static boolean holds(Command command, Surroundings folders) {
    Optional<Path> cwd = command.cwd();
    return cwd.isPresent()
        && holds(cwd.get(), folders)
        && Collections.disjoint(command.flags(), List.of("--git-dir", "--work-tree"))
        && Collections.disjoint(command.variables().keySet(), List.of("GIT_DIR", "GIT_WORK_TREE"))
        && Git.rootOf(cwd.get()).map(root -> holds(GitHead.storeOf(root), folders)).orElse(true);
  }

  private static Optional<Path> tempAround(Path real, Surroundings folders) {
    Path own = RealPaths.of(folders.temp());
    if (own.getNameCount() > 0 && real.startsWith(own)) {
      return Optional.of(own);
    }
    for (String usual : USUAL) {
      if (real.startsWith(usual)) {
        return Optional.of(Path.of(usual));
      }
    }
    return PER_USER.stream()
        .map(Path::of)
        .filter(above -> real.startsWith(above) && real.getNameCount() > above.getNameCount() + 2)
        .findFirst();
  }
}
