package dev.agentguard.engine.match;

import com.google.re2j.Matcher;
import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** One way to look for something in a text. */
@FunctionalInterface
public interface TextPattern {
  /** The first place that fits and that the caller accepts. */
  Optional<String> find(String text, Predicate<String> accepted);

  /** The first place that fits. */
  default Optional<String> find(String text) {
    return find(text, any -> true);
  }

  /** A place in {@code after} that {@code before} does not have as often. */
  default Optional<String> findNew(String before, String after) {
    Map<String, Integer> old = new HashMap<>();
    find(before, found -> old.merge(found, 1, Integer::sum) < 0);
    return find(after, found -> old.merge(found, -1, Integer::sum) < 0);
  }

  /** The whole text fits a {@link Glob}. */
  static TextPattern glob(String source) {
    Glob glob = new Glob(source);
    return (text, accepted) -> Optional.of(text).filter(glob::matches).filter(accepted);
  }

  /** The text holds a phrase, in any letter case. */
  static TextPattern contains(String phrase) {
    if (phrase.isEmpty()) {
      throw new IllegalArgumentException("every text contains an empty one");
    }
    String sought = phrase.toLowerCase(Locale.ROOT);
    return (text, accepted) -> {
      String lower = text.toLowerCase(Locale.ROOT);
      int at = lower.indexOf(sought);
      while (at >= 0 && !accepted.test(phrase)) {
        at = lower.indexOf(sought, at + sought.length());
      }
      return at >= 0 ? Optional.of(phrase) : Optional.empty();
    };
  }

  /**
   * Some part of the text fits an RE2 expression, in which ^ and $ stand for the ends of a line.
   *
   * @throws IllegalArgumentException with what is wrong with the expression
   */
  static TextPattern regex(String source) {
    Pattern pattern = compile(source);
    return (text, accepted) -> {
      Matcher matcher = pattern.matcher(text.replace("\r\n", "\n"));
      while (matcher.find()) {
        if (accepted.test(matcher.group())) {
          return Optional.of(matcher.group());
        }
      }
      return Optional.empty();
    };
  }

  private static Pattern compile(String source) {
    // RE2J unrolls counted repeats without a limit, and nested ones multiply.
    double groups = 1;
    double largest = 1;
    Matcher repeat = Pattern.compile("(\\)?)\\{(?:\\d*,)?(\\d+),?}").matcher(source);
    while (repeat.find()) {
      double count = Math.max(1, Double.parseDouble(repeat.group(2)));
      groups *= repeat.group(1).isEmpty() ? 1 : count;
      largest = Math.max(largest, repeat.group(1).isEmpty() ? count : 1);
    }
    if (source.length() > 4096 || groups * largest > 20_000) {
      throw new IllegalArgumentException("it is too long, or its counted repeats are too large");
    }
    try {
      return Pattern.compile(source, Pattern.MULTILINE);
    } catch (PatternSyntaxException e) {
      throw new IllegalArgumentException(
          e.getDescription() + " (RE2 has no look-around or back-references)", e);
    }
  }
}
