package dev.agentguard.api;

import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/**
 * A setting of a rule, written under the rule's id in {@code agentguard.yml}.
 *
 * @param <T> the type of its value
 */
public final class Option<T> {
  private final String name;
  private final String description;
  private final Map<Profile, T> defaults;
  private final Function<String, T> parser;

  private Option(
      String name, String description, Map<Profile, T> defaults, Function<String, T> parser) {
    this.name = name;
    this.description = description;
    this.defaults = defaults;
    this.parser = parser;
  }

  /** A whole number from {@code min} to {@code max}. */
  public static Option<Integer> integer(
      String name, int value, int min, int max, String description) {
    return new Option<>(
        name, description, Map.of(Profile.BALANCED, value), text -> wholeNumber(text, min, max));
  }

  /** A switch, written as {@code true}, {@code on} or {@code yes}, or their opposites. */
  public static Option<Boolean> flag(String name, boolean value, String description) {
    return new Option<>(name, description, Map.of(Profile.BALANCED, value), Option::truth);
  }

  /** Any text. */
  public static Option<String> text(String name, String value, String description) {
    return new Option<>(name, description, Map.of(Profile.BALANCED, value), text -> text);
  }

  /** A list of texts. What the user writes replaces the default, and one text is a list of one. */
  public static Option<List<String>> list(String name, List<String> value, String description) {
    return new Option<>(
        name,
        description,
        Map.of(Profile.BALANCED, List.copyOf(value)),
        text -> text.lines().map(String::strip).filter(item -> !item.isEmpty()).toList());
  }

  /** Gives the option another default in one profile. */
  public Option<T> in(Profile profile, T value) {
    Map<Profile, T> more = new EnumMap<>(defaults);
    more.put(profile, value);
    return new Option<>(name, description, more, parser);
  }

  /** The key in the configuration. */
  public String name() {
    return name;
  }

  /** One sentence for the rule reference. */
  public String description() {
    return description;
  }

  /** The value that applies in a profile unless the user sets one. */
  public T defaultIn(Profile profile) {
    return Objects.requireNonNull(defaults.getOrDefault(profile, defaults.get(Profile.BALANCED)));
  }

  /**
   * Reads a value as the user wrote it. A list has an item on each line.
   *
   * @throws IllegalArgumentException with what was expected, such as "true or false"
   */
  public T parse(String text) {
    return parser.apply(text);
  }

  @Override
  public String toString() {
    return name;
  }

  private static Integer wholeNumber(String text, int min, int max) {
    String digits = text.strip();
    if (digits.matches("[+-]?[0-9]{1,9}")) {
      int value = Integer.parseInt(digits);
      if (value >= min && value <= max) {
        return value;
      }
    }
    throw new IllegalArgumentException("a whole number from " + min + " to " + max);
  }

  private static Boolean truth(String text) {
    return switch (text.strip().toLowerCase(Locale.ROOT)) {
      case "true", "on", "yes" -> true;
      case "false", "off", "no" -> false;
      default -> throw new IllegalArgumentException("true or false");
    };
  }
}
