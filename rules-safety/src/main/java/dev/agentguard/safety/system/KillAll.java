package dev.agentguard.safety.system;

import dev.agentguard.api.Argument;
import dev.agentguard.api.Command;
import dev.agentguard.api.Finding;
import dev.agentguard.api.Level;
import dev.agentguard.api.PreToolUse;
import dev.agentguard.api.Rule;
import dev.agentguard.api.RuleSpec;
import java.util.List;
import java.util.Set;

/** Asks before a signal goes to every process, or to one that the machine needs. */
final class KillAll implements Rule<PreToolUse> {
  static final RuleSpec<PreToolUse> SPEC =
      RuleSpec.of("kill-all", PreToolUse.class, options -> new KillAll())
          .level(Level.ASK)
          .docs(
              "Asks before killing all processes, all of a user's, a vital one, or any on another"
                  + " machine.",
              "Unsaved work is lost, and the session or the machine may go down.",
              "`kill -9 -1`",
              "`pkill -f vite`");

  private static final Set<String> VITAL =
      Set.of(
          "",
          ".",
          ".*",
          "*",
          "init",
          "systemd",
          "launchd",
          "sshd",
          "WindowServer",
          "loginwindow",
          "Xorg");

  @Override
  public List<Finding> check(PreToolUse event) {
    for (Command command : event.effects().commands()) {
      if (killsTooMuch(command) && !onlyAsks(command) && !Commands.inContainer(command)) {
        return List.of(
            Finding.of(
                    command.program()
                        + " would end processes that this session did not start, and that others"
                        + " may need.")
                .instead("Look up the process that you mean, and end only that one."));
      }
    }
    return List.of();
  }

  private static boolean killsTooMuch(Command command) {
    return switch (command.program()) {
      case "killall5" -> true;
      case "kill" -> command.remote() || namesAllOrInit(command);
      case "pkill", "killall" ->
          command.remote()
              || (command.operands().isEmpty() && Commands.hasFlag(command, "-u", "-U", "--user"))
              || command.operands().stream().anyMatch(name -> VITAL.contains(name.text()));
      default -> false;
    };
  }

  /** As the first word, {@code -1} is a signal; later it means every process. */
  private static boolean namesAllOrInit(Command command) {
    List<Argument> words = command.arguments();
    return (words.size() > 1 && words.get(words.size() - 1).text().equals("-1"))
        || command.operands().stream().anyMatch(process -> process.text().equals("1"));
  }

  private static boolean onlyAsks(Command command) {
    return Commands.hasWord(command, "-0", "-l", "-HUP", "-USR1", "--help");
  }
}
