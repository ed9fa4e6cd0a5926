package dev.agentguard.safety.system;

import dev.agentguard.api.Command;
import dev.agentguard.api.FileAccess;
import dev.agentguard.api.Finding;
import dev.agentguard.api.Level;
import dev.agentguard.api.PreToolUse;
import dev.agentguard.api.Rule;
import dev.agentguard.api.RuleSpec;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Asks before a command runs with another user's rights, unless it only looks. */
final class Sudo implements Rule<PreToolUse> {
  static final RuleSpec<PreToolUse> SPEC =
      RuleSpec.of("sudo", PreToolUse.class, options -> new Sudo())
          .level(Level.ASK)
          .docs(
              "Asks before sudo, su, doas and their kin run anything but a command that only"
                  + " looks.",
              "With root's rights, nothing limits the damage of a mistake.",
              "`sudo make install`",
              "`sudo lsof -i :80`");

  @Override
  public List<Finding> check(PreToolUse event) {
    List<Command> commands = event.effects().commands();
    for (int i = 0; i < commands.size(); i++) {
      Command command = commands.get(i);
      if (elevates(command) && !Commands.inContainer(command) && !onlyLooks(commands, i)) {
        return finding(command.program());
      }
    }
    for (FileAccess access : event.effects().files()) {
      Command command = access.command().orElse(null);
      String wrapper = command == null || Commands.inContainer(command) ? null : elevator(command);
      if (wrapper != null
          && (access.kind() != FileAccess.Kind.READ || isPrivate(access.path().text()))) {
        return finding(wrapper);
      }
    }
    return List.of();
  }

  private static List<Finding> finding(String program) {
    return List.of(
        Finding.of(
                program
                    + " would run this with another user's rights, where a mistake can damage the"
                    + " whole machine.")
            .instead(
                "Do it without them if that is possible, for example by installing into the"
                    + " project."));
  }

  private static boolean elevates(Command command) {
    return isElevator(command.program())
        || (command.program().equals("Start-Process") && Commands.hasWord(command, "RunAs"));
  }

  private static boolean isElevator(String program) {
    return switch (program) {
      case "sudo", "sudoedit", "doas", "su", "runuser", "pkexec", "run0", "gsudo", "runas" -> true;
      default -> false;
    };
  }

  private static @Nullable String elevator(Command command) {
    for (String wrapper : command.wrappers()) {
      if (isElevator(wrapper)) {
        return wrapper;
      }
    }
    return null;
  }

  /** What a wrapper runs follows it in the list, with more wrappers than it has. */
  private static boolean onlyLooks(List<Command> commands, int position) {
    Command outer = commands.get(position);
    int next = position + 1;
    for (;
        next < commands.size() && commands.get(next).wrappers().size() > outer.wrappers().size();
        next++) {
      if (!ReadOnly.holdsFor(commands.get(next))) {
        return false;
      }
    }
    return next > position + 1 || runsNothing(outer);
  }

  private static boolean runsNothing(Command command) {
    return Commands.hasFlag(command, "--help", "--version", "-V")
        || (command.program().equals("sudo")
            && (Commands.hasFlag(command, "-l", "-v", "-K")
                || (command.arguments().size() == 1 && Commands.hasFlag(command, "-k", "-h"))));
  }

  /** Root's rights are all that guards these. */
  private static boolean isPrivate(String path) {
    return path.contains("shadow")
        || path.contains("/sudoers")
        || path.contains("ssh/")
        || path.contains("/ssl/private")
        || Places.isWithin(path, "/root")
        || path.startsWith("/dev/");
  }
}
