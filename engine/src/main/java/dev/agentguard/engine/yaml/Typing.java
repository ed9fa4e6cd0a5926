package dev.agentguard.engine.yaml;

import java.util.Locale;
import java.util.regex.Pattern;
import org.yaml.snakeyaml.nodes.ScalarNode;

/** What editors and web pages leave in YAML. A repair keeps every character in its place. */
final class Typing {
  static final String SMART_QUOTES = "use straight quotes (\" or '), not smart quotes";

  private static final String QUOTES = "“”„‘’";

  private Typing() {}

  /**
   * The text without no-break spaces in its layout, and without the control characters that an
   * unknown code page gives, which YAML refuses even in a comment.
   */
  static String repaired(String text) {
    char[] chars = text.toCharArray();
    boolean layout = true;
    for (int i = 0; i < chars.length; i++) {
      char next = chars[i];
      if (next == '\u00a0' && layout) {
        chars[i] = ' ';
      } else if (next >= 0x80 && next < 0xa0) {
        chars[i] = '\uFFFD';
      } else if (next != ' ') {
        layout = "\n\r:-,".indexOf(next) >= 0;
      }
    }
    return new String(chars);
  }

  /** The text with spaces for the tabs that indent nothing, and so can mean only one thing. */
  static String withoutIdleTabs(String text) {
    return Pattern.compile("(?m)^[ \\t]++(?=#|$)|(?<=[:-])[ \\t]++")
        .matcher(text)
        .replaceAll(blanks -> blanks.group().replace('\t', ' '));
  }

  /** A name in lower case, without spaces around it or around its slash. */
  static String normal(String word) {
    String lower =
        word.replace('\u00a0', ' ').replace('\u200b', ' ').strip().toLowerCase(Locale.ROOT);
    int slash = lower.indexOf('/');
    return slash < 0 || lower.indexOf(' ') < 0
        ? lower
        : lower.substring(0, slash).strip() + "/" + lower.substring(slash + 1).strip();
  }

  /** Whether smart quotes stand where straight ones would, rather than inside a sentence. */
  static boolean isSmartQuoted(ScalarNode scalar) {
    String text = scalar.getValue();
    return scalar.isPlain()
        && text.length() > 1
        && QUOTES.indexOf(text.charAt(0)) >= 0
        && !hasSmartQuote(text.substring(1, text.length() - 1));
  }

  /** An apostrophe before a letter does not count. */
  static boolean hasSmartQuote(String text) {
    return text.replaceAll("’(?=\\p{L})", "").chars().anyMatch(c -> QUOTES.indexOf(c) >= 0);
  }
}
