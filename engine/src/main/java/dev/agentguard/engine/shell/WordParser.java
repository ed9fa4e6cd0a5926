package dev.agentguard.engine.shell;

import java.util.ArrayList;
import java.util.List;

/** Parses one word: its quotes and escapes, and where its expansions start. */
final class WordParser {
  private final Source source;
  private final ExpansionParser expansions;

  WordParser(Source source, Parser parser) {
    this.source = source;
    this.expansions = new ExpansionParser(source, parser, this);
  }

  /** Parses up to a blank or an operator; the word is empty if one is next. */
  Word word() {
    return unquoted(false);
  }

  /** Parses the right side of {@code =~}, where bars and parentheses are text. */
  Word regex() {
    return unquoted(true);
  }

  /** Parses text that has expansions but no quotes, as a heredoc with a bare delimiter does. */
  static Word expandable(String text, Budget budget) {
    List<Word.Part> parts = new ArrayList<>();
    new Parser(new Source(text, budget)).words.quoted(parts, Source.END);
    return new Word(parts);
  }

  /** Parses from {@code ((} to {@code ))}. */
  Word arithmetic() {
    source.at += 2;
    Word inside = enclosed('(', ')', true);
    source.expect(")");
    return inside;
  }

  /** Parses up to and including the bracket that closes one already open. */
  Word enclosed(int opener, char closer, boolean quoted) {
    List<Word.Part> parts = new ArrayList<>();
    int open = 1;
    int start = source.at;
    for (int c = source.peek(); c != Source.END; c = source.peek()) {
      if (c == closer && --open == 0) {
        break;
      }
      if (startsPart(c) || (closer == '}' && atPipe())) {
        literal(parts, start, quoted);
        part(parts, quoted);
        start = source.at;
      } else {
        open += c == opener ? 1 : 0;
        source.at++;
      }
    }
    literal(parts, start, quoted);
    source.expect(String.valueOf(closer));
    return new Word(parts);
  }

  private Word unquoted(boolean regex) {
    List<Word.Part> parts = new ArrayList<>(2);
    int start = source.at;
    int open = 0;
    while (true) {
      int c = source.peek();
      if (startsPart(c) || atPipe()) {
        literal(parts, start, false);
        part(parts, false);
        start = source.at;
      } else if (!Source.endsWord(c)) {
        source.at++;
      } else if (isPattern(c, open, regex, start)) {
        open += c == '(' ? 1 : 0;
        open -= c == ')' ? 1 : 0;
        source.at++;
      } else {
        literal(parts, start, false);
        return new Word(List.copyOf(parts));
      }
    }
  }

  /** Whether an operator's character belongs to an extended glob or a regular expression. */
  private boolean isPattern(int c, int open, boolean regex, int start) {
    if (open > 0) {
      return c != Source.END && c != '\n';
    }
    if (regex) {
      return c == '(' || c == '|';
    }
    return c == '('
        && source.at > start
        && "?*+@!".indexOf(source.text.charAt(source.at - 1)) >= 0
        && source.peek(1) != ')';
  }

  private boolean atPipe() {
    return (source.peek() == '<' || source.peek() == '>') && source.peek(1) == '(';
  }

  private static boolean startsPart(int c) {
    return c == '\\' || c == '\'' || c == '"' || c == '$' || c == '`';
  }

  private void literal(List<Word.Part> parts, int start, boolean quoted) {
    if (source.at > start) {
      parts.add(new Word.Text(source.text.substring(start, source.at), quoted));
    }
  }

  private void part(List<Word.Part> parts, boolean quoted) {
    if (source.take("\\")) {
      if (source.peek() == Source.END) {
        parts.add(new Word.Text("\\", true));
      } else if (!source.take("\n")) {
        parts.add(new Word.Text(source.next(1), true));
      }
    } else if (source.take("'")) {
      singleQuoted(parts, quoted);
    } else if (source.take("$'")) {
      parts.add(new Word.Text(Escapes.decode(escapedQuote()), true));
    } else if (source.take("\"") || source.take("$\"")) {
      int before = parts.size();
      quoted(parts, '"');
      source.expect("\"");
      if (parts.size() == before) {
        parts.add(new Word.Text("", true));
      }
    } else {
      parts.add(expansions.parse(quoted));
    }
  }

  /** Inside a quoted expansion, single quotes hide brackets but do not stop substitutions. */
  private void singleQuoted(List<Word.Part> parts, boolean quoted) {
    int end = source.text.indexOf('\'', source.at);
    String text = source.next((end < 0 ? source.text.length() : end) - source.at);
    source.expect("'");
    if (quoted) {
      parts.addAll(expandable("'" + text + "'", source.budget).parts());
    } else {
      parts.add(new Word.Text(text, true));
    }
  }

  private String escapedQuote() {
    int length = 0;
    while (source.peek(length) != Source.END && source.peek(length) != '\'') {
      length += source.peek(length) == '\\' && source.peek(length + 1) != Source.END ? 2 : 1;
    }
    String text = source.next(length);
    source.expect("'");
    return text;
  }

  private void quoted(List<Word.Part> parts, int closer) {
    int start = source.at;
    for (int c = source.peek(); c != closer && c != Source.END; c = source.peek()) {
      if (c == '$' || c == '`') {
        literal(parts, start, true);
        parts.add(expansions.parse(true));
        start = source.at;
      } else if (c == '\\' && isEscapable(source.peek(1), closer)) {
        literal(parts, start, true);
        start = source.at + (source.peek(1) == '\n' ? 2 : 1);
        source.at += 2;
      } else {
        source.at++;
      }
    }
    literal(parts, start, true);
  }

  private static boolean isEscapable(int c, int closer) {
    return c == '$' || c == '`' || c == '\\' || c == '\n' || (c == '"' && closer == '"');
  }
}
