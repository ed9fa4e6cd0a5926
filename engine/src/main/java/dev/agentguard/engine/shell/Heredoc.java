package dev.agentguard.engine.shell;

import java.util.List;

/** A here-document, whose body is met only after the rest of its line has been parsed. */
final class Heredoc {
  private final String delimiter;
  private final boolean literal;
  private final boolean stripsTabs;
  private Word body = Word.EMPTY;

  /** Takes the delimiter as it was written, quotes included. */
  Heredoc(String written, boolean stripsTabs) {
    StringBuilder bare = new StringBuilder();
    char quote = 0;
    for (int i = 0; i < written.length(); i++) {
      char c = written.charAt(i);
      if (quote != 0 && c == quote) {
        quote = 0;
      } else if (quote == 0 && (c == '\'' || c == '"')) {
        quote = c;
      } else if (quote == 0 && c == '\\' && i + 1 < written.length()) {
        bare.append(written.charAt(++i));
      } else if (quote != 0 || !written.startsWith("$'", i)) {
        bare.append(c);
      }
    }
    this.delimiter = bare.toString();
    this.literal = delimiter.length() != written.length();
    this.stripsTabs = stripsTabs;
  }

  Word body() {
    return body;
  }

  /** Reads the body, from the start of a line to the delimiter or the end of the text. */
  void read(Source source) {
    StringBuilder lines = new StringBuilder();
    boolean continued = false;
    while (source.peek() != Source.END) {
      while (stripsTabs && source.peek() == '\t') {
        source.at++;
      }
      if (!continued && takeDelimiter(source)) {
        break;
      }
      int end = source.endOfLine();
      continued = !literal && endsInEscape(source, end);
      lines.append(source.text, source.at, end).append('\n');
      source.at = Math.min(end + 1, source.text.length());
    }
    if (literal) {
      body = new Word(List.of(new Word.Text(lines.toString(), true)));
    } else {
      body = WordParser.expandable(lines.toString(), source.budget);
    }
  }

  private boolean takeDelimiter(Source source) {
    int after = source.peek(delimiter.length());
    boolean closes =
        after == '\n' || after == Source.END || (after == ')' && source.inSubstitution);
    if (closes && source.endOfLine() - source.at >= delimiter.length() && source.take(delimiter)) {
      source.take("\n");
      return true;
    }
    return false;
  }

  private static boolean endsInEscape(Source source, int end) {
    int first = end;
    while (first > source.at && source.text.charAt(first - 1) == '\\') {
      first--;
    }
    return (end - first) % 2 == 1;
  }
}
