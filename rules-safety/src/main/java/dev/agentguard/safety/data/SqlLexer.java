package dev.agentguard.safety.data;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Cuts SQL into statements of tokens. Words are in upper case. A string keeps its first quote and a
 * quoted name gets a double one, so that neither is taken for a keyword. Comments and the client's
 * own commands are left out.
 */
final class SqlLexer {
  private final String text;
  private final boolean mysql;
  private final List<List<String>> statements = new ArrayList<>();
  private List<String> tokens = new ArrayList<>();
  private int at;

  private SqlLexer(String text, boolean mysql) {
    this.text = text;
    this.mysql = mysql;
  }

  static List<List<String>> statements(String text, boolean mysql) {
    SqlLexer lexer = new SqlLexer(text, mysql);
    while (lexer.at < text.length()) {
      if (!lexer.skipsComment()) {
        lexer.token();
      }
    }
    lexer.endStatement();
    return lexer.statements;
  }

  private boolean skipsComment() {
    char c = text.charAt(at);
    if (text.startsWith("--", at) || (c == '#' && mysql) || (c == '.' && tokens.isEmpty())) {
      at = after("\n", at);
    } else if (c == '\\') {
      endStatement();
      at = mysql ? at + 2 : after("\n", at);
    } else if (text.startsWith("/*", at)) {
      at = after("*/", at + 2);
    } else if (Character.isWhitespace(c)) {
      at++;
    } else {
      return false;
    }
    return true;
  }

  private void token() {
    char c = text.charAt(at);
    if (c == ';') {
      at++;
      endStatement();
    } else if (c == '\'' || c == '"' || c == '`') {
      quoted(c);
    } else if (c == '$' && text.startsWith("$", endOfWord(at + 1))) {
      dollarQuoted(text.substring(at, endOfWord(at + 1) + 1));
    } else {
      word();
    }
  }

  private void word() {
    int start = at;
    at = Math.max(endOfWord(at), at + 1);
    String word = text.substring(start, at).toUpperCase(Locale.ROOT);
    if (word.equals("GO") && start > 0 && text.charAt(start - 1) == '\n') {
      endStatement();
    } else {
      tokens.add(word);
    }
  }

  private void quoted(char quote) {
    boolean escapes = mysql || (at > 0 && text.charAt(at - 1) == 'E');
    int start = ++at;
    while (at < text.length() && text.charAt(at) != quote) {
      at += escapes && text.charAt(at) == '\\' ? 2 : 1;
    }
    String content = text.substring(start, Math.min(at, text.length()));
    tokens.add(quote == '\'' ? "'" + content : "\"" + content.toUpperCase(Locale.ROOT));
    at++;
  }

  /** The body of a DO block runs at once, so it is read on. Any other is a string. */
  private void dollarQuoted(String tag) {
    if (tokens.isEmpty() || tokens.get(0).equals("DO") || tokens.get(0).equals("END")) {
      endStatement();
      at += tag.length();
    } else {
      at = after(tag, at + tag.length());
      tokens.add("'");
    }
  }

  private int endOfWord(int from) {
    int end = from;
    while (end < text.length()
        && (Character.isLetterOrDigit(text.charAt(end)) || text.charAt(end) == '_')) {
      end++;
    }
    return end;
  }

  private int after(String mark, int from) {
    int found = text.indexOf(mark, from);
    return found < 0 ? text.length() : found + mark.length();
  }

  private void endStatement() {
    if (!tokens.isEmpty()) {
      statements.add(tokens);
      tokens = new ArrayList<>();
    }
  }
}
