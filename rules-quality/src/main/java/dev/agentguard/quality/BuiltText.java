package dev.agentguard.quality;

import java.util.List;

/**
 * A string as Python or Java code puts it together, with {@code +}, a format or interpolation.
 *
 * @param template its fixed parts, with {@link #HOLE} wherever a value goes
 * @param values the expression for each hole
 * @param end where the code that builds it ends
 */
public record BuiltText(String template, List<String> values, int end) {
  /** Stands for a value in a template. */
  public static final char HOLE = '\0';

  /** Whether an expression is a constant or a number, or has been quoted. */
  public static boolean isHarmless(String value) {
    return Search.is(
            value,
            "(?:[\\w.]{1,80}\\.)?[A-Z][A-Z0-9_]*+(?:\\.(?:value|name\\(\\)))?|[\\d.]++|sys\\.executable|'.'")
        || Search.has(
            value,
            "\\A(?:int|float|len)\\(|(?i:quote|escape|literal)|shlex\\.|list2cmdline|\\.(?:size|ordinal|getpid)\\(\\)\\z");
  }

  /** Whether every value is harmless. */
  public boolean isFixed() {
    return values.stream().allMatch(BuiltText::isHarmless);
  }
}
