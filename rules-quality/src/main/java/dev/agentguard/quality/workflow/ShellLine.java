package dev.agentguard.quality.workflow;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts a command line at its operators, to tell whose exit code decides what. */
final class ShellLine {
  private static final Set<String> KEYWORDS =
      Set.of("if", "then", "elif", "else", "fi", "while", "until", "do", "done", "{", "}");
  private static final String WORD_END = " \t\n;&|()<>";

  /**
   * A simple command.
   *
   * @param guards whether what follows it runs, and the line succeeds, only if it succeeds
   * @param piped whether it is an early stage of a pipeline, which breaks no chain of {@code &&}
   */
  record Part(String text, boolean guards, boolean piped) {}

  private record Cut(String text, String operator) {}

  private record Heredoc(String end, int cut) {}

  private final String line;
  private final List<Cut> cuts = new ArrayList<>();
  private final Deque<Character> open = new ArrayDeque<>();
  private final List<Heredoc> heredocs = new ArrayList<>();
  private final StringBuilder text = new StringBuilder();
  private int at;

  private ShellLine(String line) {
    this.line = line;
  }

  /** The simple commands of a line, in order. A group is read as if it had no brackets. */
  static List<Part> split(String line) {
    ShellLine reader = new ShellLine(line);
    while (reader.at < line.length()) {
      reader.next();
    }
    reader.cut(";");
    return reader.parts();
  }

  private void next() {
    char c = line.charAt(at++);
    char inside = open.isEmpty() ? ' ' : open.getFirst();
    if (c == '\\' && inside != '\'') {
      text.append(line, at - 1, Math.min(++at, line.length()));
    } else if (c == inside && c != ' ') {
      open.pop();
      text.append(c);
    } else if (inside == '\'' || inside == '`') {
      text.append(c);
    } else if (c == '(' && (inside == ')' || follows(inside == '"' ? "$" : "$<>="))) {
      open.push(')');
      text.append(c);
    } else if (inside == '"') {
      text.append(c);
    } else {
      unquoted(c);
    }
  }

  private void unquoted(char c) {
    if ("'\"`".indexOf(c) >= 0) {
      open.push(c);
      text.append(c);
    } else if (c == '#' && (at == 1 || follows(" \t\n;&|("))) {
      at = endOfLine();
    } else if (c == '<' && line.startsWith("<", at)) {
      heredoc();
    } else if (c == '\n') {
      newline();
    } else if (!open.isEmpty() || ";&|()".indexOf(c) < 0 || isRedirection(c)) {
      text.append(c);
    } else if (c != '(' && c != ')') {
      operator(c);
    }
  }

  private boolean isRedirection(char c) {
    return c == '&' ? follows("<>") || line.startsWith(">", at) : c == '|' && follows(">");
  }

  private boolean follows(String characters) {
    return at > 1 && characters.indexOf(line.charAt(at - 2)) >= 0;
  }

  private void operator(char c) {
    boolean doubled = c != ';' && line.startsWith(String.valueOf(c), at);
    at += doubled || (c == '|' && line.startsWith("&", at)) ? 1 : 0;
    cut(String.valueOf(c).repeat(doubled ? 2 : 1));
  }

  private void heredoc() {
    int start = at - 1;
    boolean string = line.startsWith("<<<", start);
    at += string || line.startsWith("<-", at) ? 2 : 1;
    while (line.startsWith(" ", at)) {
      at++;
    }
    int word = at;
    while (!string && at < line.length() && WORD_END.indexOf(line.charAt(at)) < 0) {
      at++;
    }
    String end = line.substring(word, at).replaceAll("['\"\\\\]", "");
    if (!end.isEmpty() && !Character.isDigit(end.charAt(0))) {
      heredocs.add(new Heredoc(end, cuts.size()));
    }
    text.append(line, start, at);
  }

  /** The body of a here-document goes to the command that opened it. */
  private void newline() {
    for (Heredoc heredoc : heredocs) {
      int start = at;
      boolean ended = false;
      while (!ended && at < line.length()) {
        int end = endOfLine();
        ended = line.substring(at, end).strip().equals(heredoc.end());
        at = Math.min(end + 1, line.length());
      }
      String body = "\n" + line.substring(start, at).stripTrailing();
      if (heredoc.cut() < cuts.size()) {
        Cut owner = cuts.get(heredoc.cut());
        cuts.set(heredoc.cut(), new Cut(owner.text() + body, owner.operator()));
      } else {
        text.append(body);
      }
    }
    heredocs.clear();
    if (open.isEmpty()) {
      cut(";");
    } else {
      text.append('\n');
    }
  }

  private int endOfLine() {
    int end = line.indexOf('\n', at);
    return end < 0 ? line.length() : end;
  }

  private void cut(String operator) {
    String command = text.toString().strip();
    text.setLength(0);
    if (!command.isEmpty() && !command.equals("}")) {
      cuts.add(new Cut(command, operator));
    } else if (!cuts.isEmpty() && !operator.equals(";")) {
      // The operator follows the end of a group.
      cuts.add(new Cut(cuts.remove(cuts.size() - 1).text(), operator));
    }
  }

  private List<Part> parts() {
    List<Part> parts = new ArrayList<>();
    boolean errexit = false;
    boolean pipefail = false;
    for (int i = 0; i < cuts.size(); i++) {
      String command = cuts.get(i).text();
      if (command.startsWith("set ")) {
        errexit = isSet(command, "e[a-z]{0,9}+\\b|o errexit", errexit);
        pipefail = isSet(command, "o pipefail", pipefail);
      }
      boolean optional = i > 0 && cuts.get(i - 1).operator().equals("||") && !exits(i);
      String bare = withoutKeywords(command);
      boolean negated = bare.startsWith("! ");
      parts.add(
          new Part(
              bare,
              !optional && !negated && guards(i, errexit, pipefail),
              cuts.get(i).operator().equals("|")));
    }
    return parts;
  }

  private static boolean isSet(String command, String option, boolean before) {
    Matcher sign = Pattern.compile(" ([-+])[a-z]{0,9}(?:" + option + ")").matcher(command);
    return sign.find() ? sign.group(1).equals("-") : before;
  }

  private boolean guards(int i, boolean errexit, boolean pipefail) {
    if (i + 1 == cuts.size()) {
      return cuts.get(i).operator().equals(";");
    }
    String next = cuts.get(i + 1).text();
    return switch (cuts.get(i).operator()) {
      case "&&" -> true;
      case "|" -> pipefail;
      case "||" -> exits(i + 1);
      case ";" -> errexit || exits(i) || next.startsWith("then ") || next.startsWith("then\t");
      default -> false;
    };
  }

  private boolean exits(int i) {
    String command = cuts.get(i).text();
    return command.equals("exit") || (command.startsWith("exit ") && !command.equals("exit 0"));
  }

  private static String withoutKeywords(String command) {
    String[] words = command.split("\\s++", 2);
    for (int depth = 0; depth < 4 && KEYWORDS.contains(words[0]); depth++) {
      command = words.length > 1 ? words[1] : "";
      words = command.split("\\s++", 2);
    }
    return command;
  }
}
