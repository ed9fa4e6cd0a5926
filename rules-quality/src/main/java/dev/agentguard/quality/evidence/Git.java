package dev.agentguard.quality.evidence;

import dev.agentguard.api.Argument;
import dev.agentguard.api.Command;
import java.util.Set;

/** The git commands that bear on what a run shows. */
final class Git {
  private Git() {}

  static boolean is(Command command, String subcommand) {
    return command.program().equals("git")
        && !command.operands().isEmpty()
        && command.operands().get(0).text().equals(subcommand);
  }

  static boolean stashes(Command command) {
    return is(command, "stash")
        && command.operands().stream()
            .map(Argument::text)
            .noneMatch(Set.of("list", "show", "drop", "clear", "pop", "apply")::contains);
  }

  static boolean restores(Command command) {
    return is(command, "stash")
        && command.operands().stream()
            .map(Argument::text)
            .anyMatch(Set.of("pop", "apply")::contains);
  }
}
