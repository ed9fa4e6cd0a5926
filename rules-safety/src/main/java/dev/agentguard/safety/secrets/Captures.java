package dev.agentguard.safety.secrets;

import dev.agentguard.api.Command;
import dev.agentguard.api.Effects;
import dev.agentguard.api.PreToolUse;

/**
 * Tells whether output is captured by {@code $(…)} or thrown away, neither of which the shell model
 * records. It reads the command line, so it is for use after a rule has matched.
 */
final class Captures {
  private Captures() {}

  /** Whether the output of every command that has this word stays out of sight. */
  static boolean keepsUnseen(String word, PreToolUse event) {
    String line = event.call().command().orElse("");
    return !word.isEmpty() && isAlwaysCaptured(word, line) && !isEchoed(word, event.effects());
  }

  private static boolean isEchoed(String word, Effects effects) {
    for (Command command : effects.commands()) {
      if (PrintSecret.echoes(command)
          && command.arguments().stream().anyMatch(a -> !a.known() && a.text().contains(word))
          && !Pipelines.feedsProgram(command)
          && !Pipelines.hidesValues(command)
          && Accesses.writtenBy(command, effects).isEmpty()) {
        return true;
      }
    }
    return false;
  }

  private static boolean isAlwaysCaptured(String word, String line) {
    boolean met = false;
    boolean ticks = false;
    int depth = 0;
    for (int at = 0; at < line.length(); at++) {
      char c = line.charAt(at);
      if (c == '`') {
        ticks = !ticks;
      } else if (c == '(' && (depth > 0 || line.startsWith("$", at - 1))) {
        depth++;
      } else if (c == ')' && depth > 0) {
        depth--;
      } else if (line.startsWith(word, at) && standsAlone(line, at, at + word.length())) {
        met = true;
        if (depth == 0 && !ticks && !isTested(line, at) && !isDiscarded(line, at)) {
          return false;
        }
      }
    }
    return met;
  }

  private static boolean standsAlone(String line, int start, int end) {
    return (start == 0 || !Alphabet.DOTTED.has(line.charAt(start - 1)))
        && (end == line.length() || !Alphabet.DOTTED.has(line.charAt(end)));
  }

  /** As in {@code [ -f .env ] && export $(cat .env)}. */
  private static boolean isTested(String line, int at) {
    return line.startsWith("[ -f ", at - "[ -f ".length())
        || line.startsWith("test -f ", at - "test -f ".length());
  }

  private static boolean isDiscarded(String line, int from) {
    int limit = Math.min(line.length(), from + 200);
    for (int at = from; at < limit && ";\n|".indexOf(line.charAt(at)) < 0; at++) {
      if (line.startsWith("&&", at)) {
        return false;
      }
      if ((line.startsWith(">/dev/null", at) || line.startsWith("> /dev/null", at))
          && !line.startsWith("2", at - 1)) {
        return true;
      }
    }
    return false;
  }
}
