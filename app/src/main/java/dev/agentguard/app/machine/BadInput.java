package dev.agentguard.app.machine;

import java.util.List;
import java.util.Locale;

/** Something that the user gave cannot be used. The message names the cause; the exit code is 2. */
public final class BadInput extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Takes the whole message. */
  public BadInput(String message) {
    super(message);
  }

/** The one of some words that an option's value is, in any letter case. */
public static String oneOf(String option, String value, List<String> words) {
  String word = value.strip().toLowerCase(Locale.ROOT);
  if (!words.contains(word)) { throw new BadInput(option + " takes one of " + String.join(", ", words) + ", not \"" + value + "\"."); }
  return word;
}
}
