package dev.agentguard.safety.files;

import dev.agentguard.api.Context;
import dev.agentguard.api.FileAccess;
import dev.agentguard.api.Repository;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The folders whose loss cannot be made good. */
final class Vitals {
  private static final List<Path> SYSTEM =
      Stream.of(
              """
              /bin /boot /dev /etc /home /lib /lib32 /lib64 /media /mnt /nix /opt /proc /root /run /sbin /snap
              /srv /sys /usr /usr/bin /usr/include /usr/lib /usr/lib64 /usr/local /usr/sbin /usr/share /var
              /var/lib /var/log /Applications /Library /System /Users /Volumes /opt/homebrew /private
              /private/etc /private/var /mnt/c /mnt/c/Windows /mnt/c/Users /c /c/Windows /c/Users
              """
                  .strip()
                  .split("\\s", -1))
          .map(Path::of)
          .toList();

  private static final Pattern WINDOWS =
      Pattern.compile(
          "(?i)[a-z]:(/(windows(/system32)?|users(/[^/]+)?|program files("
              + " \\(x86\\))?|programdata)?)?(/?\\*)?");

  private static final Pattern SOMEONES_HOME =
      Pattern.compile(
          "(~[a-z][\\w.-]*+|/(home|Users)/(\\$USER|\\$\\{USER}|\\$\\(whoami\\)))(/\\*)?");

  private Vitals() {}

  /** Which of them a delete would take, in words. */
  static Optional<String> takenBy(Deletion deletion, Context context) {
    FileAccess access = deletion.access();
    String text = access.path().text();
    if (!access.path().known()
        && !deletion.isSelective()
        && SOMEONES_HOME.matcher(text).matches()) {
      return Optional.of("a home folder");
    }
    if (!access.path().known() || deletion.isSelective() || deletion.isScratch()) {
      return Optional.empty();
    }
    if (WINDOWS.matcher(text).matches()) {
      return Optional.of("a system folder");
    }
    if (access.remote() && (text.equals("~") || text.equals("~/*"))) {
      return Optional.of("a home folder");
    }
    return Stream.of(Target.of(access), deletion.target())
        .flatMap(Optional::stream)
        .flatMap(target -> (access.remote() ? ofSystem(target) : ofUser(target, context)).stream())
        .findFirst();
  }

  /** Whether a text names one of the system's folders, or all of them. */
  static boolean isSystemFolder(String path) {
    return path.equals("/*") || SYSTEM.stream().anyMatch(folder -> folder.toString().equals(path));
  }

  /** Whether a path is one of the system's folders, or lies in one that holds no user's work. */
  static boolean isSystems(Path path) {
    return path.getNameCount() == 0
        || SYSTEM.contains(path)
        || path.startsWith("/usr")
        || path.startsWith("/opt/homebrew");
  }

  private static Optional<String> ofUser(Target target, Context context) {
    if (target.base().getNameCount() == 0 && target.isWhole()) {
      return ofSystem(target);
    }
    if (takes(target, context.home())) {
      return Optional.of("the home folder");
    }
    if (takes(target, context.project())) {
      return Optional.of("the whole project");
    }
    Path git =
        context
            .repositoryOf(context.project())
            .map(Repository::root)
            .orElse(context.project())
            .resolve(".git");
    boolean history =
        takes(target, git)
            || takes(target, git.resolve("objects"))
            || takes(target, git.resolve("refs"))
            || (target.isWhole()
                && target.base().endsWith(".git")
                && !target.base().startsWith(context.project())
                && !target.base().startsWith(Target.real(context.project())));
    return history ? Optional.of("the repository's whole history") : ofSystem(target);
  }

  private static Optional<String> ofSystem(Target target) {
    Path base = target.base();
    if (target.isWhole() && base.getNameCount() == 0) {
      return Optional.of("everything on the disk");
    }
    if (target.isWhole()
        && base.getNameCount() == 2
        && (base.startsWith("/home") || base.startsWith("/Users"))) {
      return Optional.of("a home folder");
    }
    return SYSTEM.stream().anyMatch(folder -> takesAsItIs(target, folder))
        ? Optional.of("a system folder")
        : Optional.empty();
  }

  private static boolean takes(Target target, Path folder) {
    return takesAsItIs(target, folder) || takesAsItIs(target, Target.real(folder));
  }

  private static boolean takesAsItIs(Target target, Path folder) {
    return (target.isWhole() && target.base().equals(folder))
        || (target.isRecursive() && target.covers(folder));
  }
}
