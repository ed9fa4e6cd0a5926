package dev.agentguard.engine.shell;

import java.util.List;

/** A flag with all of its spellings. */
record Flag(List<String> spellings, Takes takes, Role role) {
  /** The values that a flag takes. */
  enum Takes {
    NOTHING,
    /** One, only if it is in the same word. */
    ATTACHED,
    ONE,
    TWO
  }

  static Flag undeclared(String spelling) {
    return new Flag(List.of(spelling), Takes.NOTHING, Role.TEXT);
  }

  /** Parses a flag of the table, such as {@code -o,--output=write}. */
  static Flag parse(String entry) {
    int end = 0;
    while (end < entry.length() && "=?:".indexOf(entry.charAt(end)) < 0) {
      end++;
    }
    String rest = entry.substring(end);
    Takes takes = Takes.NOTHING;
    if (rest.startsWith("=")) {
      takes = rest.startsWith("==") ? Takes.TWO : Takes.ONE;
    } else if (rest.startsWith("?")) {
      takes = Takes.ATTACHED;
    }
    String role = rest.isEmpty() ? "" : rest.substring(takes == Takes.TWO ? 2 : 1);
    return new Flag(
        List.copyOf(Texts.split(entry.substring(0, end), ",")), takes, Role.named(role));
  }
}
