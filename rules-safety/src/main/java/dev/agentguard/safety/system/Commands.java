package dev.agentguard.safety.system;

import dev.agentguard.api.Argument;
import dev.agentguard.api.Command;
import dev.agentguard.api.Effects;
import dev.agentguard.api.FileAccess;
import java.util.Set;

/** Questions that several rules ask of a command. */
final class Commands {
  private static final Set<String> CONTAINERS =
      Set.of("docker", "podman", "nerdctl", "docker-compose", "podman-compose", "kubectl", "oc");

  private Commands() {}

  static boolean inContainer(Command command) {
    return command.remote() && command.wrappers().stream().anyMatch(CONTAINERS::contains);
  }

  /** Whether a file is inside a container, as with {@code docker run} and {@code docker cp}. */
  static boolean inContainer(FileAccess access, Effects effects) {
    if (!access.remote()) {
      return false;
    }
    // The redirection of a group has no command of its own.
    return access
        .command()
        .map(command -> inContainer(command) || CONTAINERS.contains(command.program()))
        .orElseGet(() -> effects.commands().stream().anyMatch(Commands::inContainer));
  }

  /** The program that touches a file itself; empty for a file tool or a redirection. */
  static String programOf(FileAccess access) {
    return access.redirection() || access.command().isEmpty()
        ? ""
        : access.command().get().program();
  }

  /** Whether an access leaves what the file holds as it is. */
  static boolean keepsContent(FileAccess access) {
    return switch (programOf(access)) {
      case "chmod", "chown", "chgrp", "chattr", "setfacl", "touch", "mkdir" -> true;
      default -> access.kind() == FileAccess.Kind.READ;
    };
  }

  /** Whether the files pack judges it: a recursive delete other than a move, or shredding. */
  static boolean isBulkDelete(FileAccess access) {
    return switch (programOf(access)) {
      case "mv", "Move-Item", "Rename-Item" -> false;
      case "shred", "srm" -> true;
      default -> access.kind() == FileAccess.Kind.DELETE && access.recursive();
    };
  }

  static boolean hasFlag(Command command, String... flags) {
    for (String flag : flags) {
      if (command.flags().contains(flag)) {
        return true;
      }
    }
    return false;
  }

  /** Whether any word after the program is one of these, in any letter case. */
  static boolean hasWord(Command command, String... words) {
    for (Argument argument : command.arguments()) {
      for (String word : words) {
        if (argument.text().equalsIgnoreCase(word)) {
          return true;
        }
      }
    }
    return false;
  }

  /** The first operand, or an empty string. */
  static String verb(Command command) {
    return command.operands().isEmpty() ? "" : command.operands().get(0).text();
  }

  static boolean onlyExplains(Command command) {
    return hasWord(command, "--help", "--version", "--dry-run", "--test", "-WhatIf", "/?");
  }
}
