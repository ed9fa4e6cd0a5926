package dev.agentguard.safety.system;

import dev.agentguard.api.Command;
import java.util.List;

/** The commands that clearly change nothing, apart from any files that they are seen to write. */
final class ReadOnly {
  private ReadOnly() {}

  static boolean holdsFor(Command command) {
    return switch (command.program()) {
      case "ls",
          "cat",
          "head",
          "tail",
          "grep",
          "wc",
          "stat",
          "du",
          "df",
          "diff",
          "readlink",
          "test",
          "[",
          "true",
          "echo",
          "pwd",
          "id",
          "whoami",
          "uname",
          "which",
          "ps",
          "pgrep",
          "lsof",
          "netstat",
          "lsblk",
          "blkid",
          "lsmod",
          "lspci",
          "lsusb",
          "lshw",
          "free",
          "uptime",
          "iptables-save",
          "pvs",
          "vgs",
          "lvs",
          "env",
          "timeout" ->
          true;
      case "ss" -> !Commands.hasFlag(command, "-K", "--kill");
      case "dmesg" -> !Commands.hasFlag(command, "-c", "-C", "--clear", "--read-clear");
      case "journalctl" ->
          command.flags().stream()
              .noneMatch(flag -> flag.startsWith("--vacuum") || flag.equals("--rotate"));
      case "git" ->
          hasVerb(command, "status", "log", "diff", "show") && !Commands.hasFlag(command, "-c");
      case "systemctl" ->
          hasVerb(command, "status", "show", "cat", "is-active", "is-enabled", "is-failed")
              || Commands.verb(command).startsWith("list-");
      case "service" -> Commands.hasWord(command, "status", "--status-all");
      case "ufw" -> hasVerb(command, "status", "show");
      case "nft", "launchctl", "diskutil", "zfs", "zpool", "apt" ->
          hasVerb(command, "list", "status", "info");
      case "docker", "podman" -> hasVerb(command, "ps", "images", "logs", "info", "version");
      case "iptables", "ip6tables" ->
          Commands.hasFlag(command, "-L", "-S") && !Commands.hasFlag(command, "-F", "-Z");
      case "fdisk", "parted", "crontab" -> Commands.hasFlag(command, "-l", "--list");
      case "nginx", "sshd" -> Commands.hasFlag(command, "-t", "-T");
      default -> false;
    };
  }

  private static boolean hasVerb(Command command, String... verbs) {
    return List.of(verbs).contains(Commands.verb(command));
  }
}
