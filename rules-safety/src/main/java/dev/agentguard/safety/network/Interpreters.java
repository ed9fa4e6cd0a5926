package dev.agentguard.safety.network;

/** Knows the programs that do whatever their input says. */
final class Interpreters {
  private Interpreters() {}

  static boolean isShell(String program) {
    return switch (program) {
      case "sh",
          "bash",
          "zsh",
          "dash",
          "ksh",
          "ash",
          "mksh",
          "fish",
          "csh",
          "tcsh",
          "pwsh",
          "powershell",
          "powershell.exe",
          "cmd",
          "cmd.exe" ->
          true;
      default -> false;
    };
  }

  static boolean isInterpreter(String program) {
    return switch (program) {
      case "source",
          ".",
          "py",
          "pypy",
          "node",
          "nodejs",
          "tsx",
          "ts-node",
          "deno",
          "bun",
          "ruby",
          "perl",
          "php" ->
          true;
      default -> isShell(program) || program.startsWith("python");
    };
  }

  /** Whether a command line, as nc and socat take one, starts a shell. */
  static boolean startsShell(String line) {
    String first =
        line.replace(',', ' ').replace("'", "").replace("\"", "").strip().split(" ", 2)[0];
    return first.contains("SHELL") || isShell(first.substring(first.lastIndexOf('/') + 1));
  }
}
