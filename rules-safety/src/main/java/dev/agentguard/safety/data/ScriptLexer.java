package dev.agentguard.safety.data;

import java.util.ArrayList;
import java.util.List;

/**
 * Cuts Python, JavaScript, Ruby, Perl or PHP into names, marks and strings, without comments. A
 * string is its content after one single quote, so that code inside a string is never read as code.
 */
final class ScriptLexer {
  private ScriptLexer() {}

  static List<String> tokens(String code, String language) {
    List<String> tokens = new ArrayList<>();
    String comment = language.equals("javascript") || language.equals("php") ? "//" : "#";
    int at = 0;
    while (at < code.length()) {
      char c = code.charAt(at);
      int start = at++;
      if (code.startsWith(comment, start)) {
        at = find(code, "\n", start);
      } else if (comment.equals("//") && code.startsWith("/*", start)) {
        at = find(code, "*/", start) + 2;
      } else if (c == '\'' || c == '"' || c == '`') {
        at = string(code, start, tokens);
      } else if (Character.isJavaIdentifierPart(c)) {
        at = endOfName(code, at);
        tokens.add(code.substring(start, at));
      } else if (!Character.isWhitespace(c)) {
        tokens.add(String.valueOf(c));
      }
    }
    return tokens;
  }

  private static int string(String code, int start, List<String> tokens) {
    String one = code.substring(start, start + 1);
    String quote = code.startsWith(one.repeat(3), start) ? one.repeat(3) : one;
    int last = tokens.size() - 1;
    if (last >= 0 && (tokens.get(last).equals("f") || tokens.get(last).equals("r"))) {
      tokens.remove(last);
    }
    int end = find(code, quote, start + quote.length());
    String content =
        code.substring(start + quote.length(), end).replace("\\n", "\n").replace("\\" + one, one);
    tokens.add("'" + content);
    return end + quote.length();
  }

  /** The next place of a mark that no backslash escapes, or the end. */
  private static int find(String code, String mark, int from) {
    int at = from;
    while (at < code.length() && !code.startsWith(mark, at)) {
      at += code.charAt(at) == '\\' ? 2 : 1;
    }
    return Math.min(at, code.length());
  }

  private static int endOfName(String code, int from) {
    int at = from;
    while (at < code.length() && Character.isJavaIdentifierPart(code.charAt(at))) {
      at++;
    }
    return at;
  }
}
