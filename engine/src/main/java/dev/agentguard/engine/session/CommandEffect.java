package dev.agentguard.engine.session;

import dev.agentguard.api.Command;
import dev.agentguard.api.Effects;
import dev.agentguard.api.FileAccess;
import dev.agentguard.api.ToolCall;
import dev.agentguard.engine.shell.EffectsReader;
import dev.agentguard.engine.shell.LimitExceeded;
import dev.agentguard.engine.shell.Surroundings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * What a command means for telling a retry from a loop. A program that is not known to be harmless
 * counts as a change, which lets the next attempt through.
 *
 * @param writes whether some part may have changed things even if the whole fails
 * @param onlyReads whether every part is known to change nothing
 * @param sleeps whether some part waits on purpose
 */
record CommandEffect(boolean writes, boolean onlyReads, boolean sleeps) {
  private static final Path ROOT = Path.of("/");

  /** Only whether a file changes matters here, not which. */
  private static final Surroundings ANYWHERE = new Surroundings(ROOT, ROOT, ROOT, ROOT);

  private static final Set<String> SLEEPERS = Set.of("sleep", "wait", "watch", "Start-Sleep");

  /** Programs that change things without naming a file. */
  private static final Set<String> CHANGERS = Set.of("patch", "kill", "pkill");

  /** Programs that change nothing but the files that they are seen to write. */
  private static final Set<String> READERS =
      Set.of(
          "[",
          "cat",
          "cd",
          "command",
          "cut",
          "date",
          "diff",
          "du",
          "echo",
          "env",
          "file",
          "find",
          "grep",
          "head",
          "jq",
          "ls",
          "printf",
          "ps",
          "pwd",
          "rg",
          "sed",
          "sort",
          "stat",
          "sudo",
          "tail",
          "test",
          "time",
          "timeout",
          "tree",
          "true",
          "uniq",
          "wc",
          "which",
          "xargs",
          "Get-ChildItem",
          "Get-Content",
          "Select-String");

  private static final Set<String> GIT_READERS =
      Set.of("status", "diff", "log", "show", "blame", "grep");

  static CommandEffect of(ToolCall call) {
    if (call.kind() != ToolCall.Kind.COMMAND) {
      return new CommandEffect(false, true, false);
    }
    try {
      return of(EffectsReader.read(call, ANYWHERE));
    } catch (LimitExceeded unreadable) {
      return new CommandEffect(true, false, false);
    }
  }

  private static CommandEffect of(Effects effects) {
    boolean writes = false;
    boolean sleeps = false;
    List<String> others = new ArrayList<>();
    Set<String> wrappers = new HashSet<>();
    for (FileAccess file : effects.files()) {
      writes |= file.kind() != FileAccess.Kind.READ;
    }
    for (Command command : effects.commands()) {
      writes |=
          CHANGERS.contains(command.program())
              || command.flags().contains("--fix")
              || command.flags().contains("--write");
      sleeps |= SLEEPERS.contains(command.program());
      wrappers.addAll(command.wrappers());
      if (!reads(command)) {
        others.add(command.program());
      }
    }
    boolean onlyReads = others.isEmpty();
    others.removeAll(wrappers);
    writes |= others.size() > 1;
    return new CommandEffect(writes, onlyReads && !writes, sleeps);
  }

  private static boolean reads(Command command) {
    String program = command.program();
    return program.equals("git")
        ? !command.operands().isEmpty() && GIT_READERS.contains(command.operands().get(0).text())
        : READERS.contains(program) || SLEEPERS.contains(program);
  }
}
