package dev.agentguard.engine.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;

/**
 * Picks values out of a line of JSON that agentguard wrote, several times faster than a full
 * parser. Of what it passes over, it checks only that strings and brackets are closed.
 */
public final class Skimmer {
  private final byte[] line;
  private int at;

  /** Starts before the line's value. */
  public Skimmer(byte[] line) {
    this.line = line;
    this.at = line.length > 2 && line[0] == (byte) 0xEF ? 3 : 0;
  }

  /** Steps into the next value if it starts with this bracket, and else passes over it. */
  public boolean enter(char bracket) throws IOException {
    if (peek() != bracket) {
      skip();
      return false;
    }
    at++;
    return true;
  }

  /** Whether the object or array has another member. If not, steps out of it. */
  public boolean hasNext() throws IOException {
    byte next = peek();
    boolean closed = next == '}' || next == ']';
    at += closed || next == ',' ? 1 : 0;
    return !closed;
  }

  /** The name of the next field. */
  public String name() throws IOException {
    String name = text();
    if (peek() != ':') {
      throw torn();
    }
    at++;
    return name;
  }

  /** The next value if it is a string, and else an empty one. */
  public String text() throws IOException {
    if (!enter('"')) {
      return "";
    }
    int from = at;
    return skipString()
        ? Json.readString(line, from - 1, at - from + 1)
        : new String(line, from, at - 1 - from, UTF_8);
  }

  /** The whole part of the next value if it is a number, and else zero. */
  public long number() throws IOException {
    boolean negative = peek() == '-';
    long number = 0;
    for (int i = negative ? at + 1 : at; i < line.length && line[i] >= '0' && line[i] <= '9'; i++) {
      number = number * 10 + line[i] - '0';
    }
    skip();
    return negative ? -number : number;
  }

  /** Whether the next value is {@code true}. */
  public boolean flag() throws IOException {
    boolean flag = peek() == 't';
    skip();
    return flag;
  }

  /** Passes over the next value. */
  public void skip() throws IOException {
    byte first = peek();
    if (first == '"') {
      at++;
      skipString();
    } else if (first == '{' || first == '[') {
      skipNested();
    } else {
      int from = at;
      while (at < line.length
          && (Character.isLetterOrDigit(line[at]) || "+-.".indexOf(line[at]) >= 0)) {
        at++;
      }
      if (at == from) {
        throw torn();
      }
    }
  }

  /** Whether only white space is left. */
  public boolean isAtEnd() {
    while (at < line.length && (line[at] == ' ' || line[at] == '\r' || line[at] == '\t')) {
      at++;
    }
    return at == line.length;
  }

  private void skipNested() throws IOException {
    int depth = 0;
    while (at < line.length) {
      byte next = line[at++];
      if (next == '"') {
        skipString();
      } else if (next == '{' || next == '[') {
        depth++;
      } else if ((next == '}' || next == ']') && --depth == 0) {
        return;
      }
    }
    throw torn();
  }

  /** Moves past the closing quote, and returns whether there was an escape before it. */
  private boolean skipString() throws IOException {
    boolean escaped = false;
    int i = at;
    while (i < line.length) {
      byte next = line[i++];
      if (next == '"') {
        at = i;
        return escaped;
      }
      if (next == '\\') {
        escaped = true;
        i++;
      }
    }
    throw torn();
  }

  private byte peek() throws IOException {
    if (isAtEnd()) {
      throw torn();
    }
    return line[at];
  }

  private static IOException torn() {
    return new IOException("not a whole line of JSON");
  }
}
