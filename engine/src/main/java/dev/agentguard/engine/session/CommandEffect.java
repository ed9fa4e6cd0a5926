package dev.agentguard.engine.session;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * A rough reading of a command line, enough to tell a retry from a loop. Where it errs, it takes a
 * command for a change, which lets the next attempt through.
 *
 * @param writes whether some part may have changed files even if the whole fails
 * @param onlyReads whether every part is known to change nothing
 * @param sleeps whether some part waits on purpose
 */
record CommandEffect(boolean writes, boolean onlyReads, boolean sleeps) {
  private static final Pattern SEPARATOR = Pattern.compile("[;&|\\n(){}`]");
  private static final Pattern SPACE = Pattern.compile("\\s+");
  private static final Pattern HARMLESS_REDIRECT =
      Pattern.compile("[0-9&]?>>? ?(?:&[0-9-]|/dev/null)");
  private static final Set<String> PREFIXES =
      Set.of("do", "then", "else", "if", "while", "until", "!", "time", "sudo", "command");
  private static final Set<String> SLEEPERS = Set.of("sleep", "wait", "watch", "Start-Sleep");
  private static final Set<String> WRITERS =
      Set.of("cp", "mv", "rm", "ln", "mkdir", "touch", "chmod", "tee", "patch", "kill", "pkill");
  private static final Set<String> READERS =
      Set.of(
          "cat", "cd", "cut", "date", "diff", "done", "du", "echo", "fi", "file", "find", "grep",
          "head", "jq", "ls", "printf", "ps", "pwd", "rg", "sed", "sort", "stat", "tail", "tree",
          "true", "uniq", "wc", "which");
  private static final Set<String> GIT_READERS =
      Set.of("status", "diff", "log", "show", "blame", "grep");

  static CommandEffect of(String command) {
    String line = HARMLESS_REDIRECT.matcher(command).replaceAll(" ");
    boolean writes = line.contains(">");

    boolean sleeps = false;
    int others = 0;
    for (String part : SEPARATOR.split(line, -1)) {
      List<String> words =
          SPACE
              .splitAsStream(part.strip())
              .dropWhile(word -> PREFIXES.contains(word) || word.contains("="))
              .toList();
      if (!words.isEmpty() && !words.get(0).isEmpty()) {
        writes |= writes(words);
        sleeps |= SLEEPERS.contains(words.get(0).substring(words.get(0).lastIndexOf('/') + 1));
        others += reads(words) ? 0 : 1;
      }
    }
    return new CommandEffect(writes || others > 1, others == 0 && !writes, sleeps);
  }

  private static boolean writes(List<String> words) {
    return switch (words.get(0)) {
      case "sed", "perl" ->
          words.stream().anyMatch(word -> word.matches("-[a-z]{0,3}i.*|--in-place.*"));
      case "find" -> words.contains("-delete") || words.contains("-exec");
      default ->
          WRITERS.contains(words.get(0)) || words.contains("--fix") || words.contains("--write");
    };
  }

  private static boolean reads(List<String> words) {
    String program = words.get(0);
    return program.equals("git")
        ? words.size() > 1 && GIT_READERS.contains(words.get(1))
        : READERS.contains(program) || SLEEPERS.contains(program);
  }
}
