package dev.agentguard.safety.secrets;

import dev.agentguard.api.Command;
import java.util.List;

/** Small tests on words, which spare the rules a regular expression. */
final class Words {
  private Words() {}

  static boolean hasAny(String text, List<String> parts) {
    for (String part : parts) {
      if (text.contains(part)) {
        return true;
      }
    }
    return false;
  }

  static boolean hasFlag(Command command, String... flags) {
    for (String flag : flags) {
      if (command.flags().contains(flag)) {
        return true;
      }
    }
    return false;
  }

  /** An operand, or an empty string if there are not that many. */
  static String operand(Command command, int index) {
    return index < command.operands().size() ? command.operands().get(index).text() : "";
  }

  /** The arguments with a space before and after each. */
  static String spaced(Command command) {
    StringBuilder words = new StringBuilder(" ");
    command.arguments().forEach(word -> words.append(word.text()).append(' '));
    return words.toString();
  }
}
