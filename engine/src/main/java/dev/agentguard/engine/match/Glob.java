package dev.agentguard.engine.match;

import com.google.re2j.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A pattern for a whole text, with {@code *}, {@code ?}, <code>{a,b}</code> and backslash escapes.
 */
public final class Glob {
  private final String source;
  private final boolean literal;
  private volatile @Nullable Pattern compiled;

  /** Any text is a glob: a brace without a partner or a comma stands for itself. */
  public Glob(String source) {
    this(source, source.chars().noneMatch(c -> "*?{\\".indexOf(c) >= 0));
  }

  private Glob(String source, boolean literal) {
    this.source = source;
    this.literal = literal;
  }

  /** A glob that matches this text alone, whatever is in it. */
  static Glob exactly(String text) {
    return new Glob(text, true);
  }

  /** Whether the pattern matches only its own text. */
  public boolean isLiteral() {
    return literal;
  }

  /** Whether the whole text fits. */
  public boolean matches(String text) {
    if (literal) {
      return source.equals(text);
    }
    int star = source.indexOf('*');
    if (star >= 0 && hasNoOtherWildcard(star)) {
      return text.length() >= source.length() - 1
          && text.regionMatches(0, source, 0, star)
          && text.endsWith(source.substring(star + 1));
    }
    Pattern pattern = compiled;
    if (pattern == null) {
      pattern = Pattern.compile(toRegex(), Pattern.DOTALL);
      compiled = pattern;
    }
    return pattern.matches(text);
  }

  @Override
  public String toString() {
    return source;
  }

  private boolean hasNoOtherWildcard(int star) {
    for (int i = 0; i < source.length(); i++) {
      if (i != star && "*?{\\".indexOf(source.charAt(i)) >= 0) {
        return false;
      }
    }
    return true;
  }

  private String toRegex() {
    StringBuilder regex = new StringBuilder();
    int close = -1;
    int at = 0;
    while (at < source.length()) {
      char c = source.charAt(at++);
      if (c == '\\' && at < source.length() && at != close) {
        regex.append(Pattern.quote(String.valueOf(source.charAt(at++))));
      } else if (c == '{' && at > close && opensChoice(at)) {
        close = source.indexOf('}', at);
        regex.append("(?:");
      } else {
        regex.append(at - 1 == close ? ")" : translate(c, at <= close));
      }
    }
    return regex.toString();
  }

  private boolean opensChoice(int from) {
    int comma = source.indexOf(',', from);
    return comma >= 0 && comma < source.indexOf('}', from);
  }

  private static String translate(char c, boolean inChoice) {
    return switch (c) {
      case '*' -> ".*";
      case '?' -> ".";
      case ',' -> inChoice ? "|" : ",";
      default -> Pattern.quote(String.valueOf(c));
    };
  }
}
