package dev.agentguard.engine.shell;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Parses the constructs that hold other commands. */
final class CompoundParser {
  private static final Word ALL_ARGUMENTS =
      new Word(List.of(new Word.Parameter("$@", "@", "", "", Word.EMPTY, true)));

  private final Source source;
  private final Parser parser;
  private final WordParser words;
  private final SimpleParser simple;

  CompoundParser(Source source, Parser parser, WordParser words, SimpleParser simple) {
    this.source = source;
    this.parser = parser;
    this.words = words;
    this.simple = simple;
  }

  boolean starts() {
    return switch (parser.keyword()) {
      case "{", "if", "while", "until", "for", "select", "case", "[[", "function", "coproc" -> true;
      default -> source.peek() == '(';
    };
  }

  /** Parses the construct that starts here, if one does. */
  @Nullable Node parse() {
    if (!starts()) {
      return null;
    }
    String keyword = source.next(parser.keyword().length());
    if (keyword.equals("function")) {
      source.skipBlanks();
      Word name = words.word();
      takeParentheses();
      return definition(name);
    }
    source.budget.enter();
    Node body =
        switch (keyword) {
          case "{" -> listUntil("}");
          case "if" -> conditional();
          case "while", "until" -> new Node.Loop(new Node.Sequence(List.of(parser.list(), body())));
          case "for", "select" -> each();
          case "case" -> cases();
          case "[[" -> test();
          case "coproc" -> coprocess();
          default -> parentheses();
        };
    source.budget.leave();
    return new Node.Compound(body, simple.redirects());
  }

  /** Takes the empty parentheses after a function's name, if they are next. */
  boolean takeParentheses() {
    int start = source.at;
    source.skipBlanks();
    boolean opened = source.take("(");
    source.skipBlanks();
    if (opened && source.take(")")) {
      return true;
    }
    source.at = start;
    return false;
  }

  /** Parses a function's body. */
  Node definition(Word name) {
    source.skipLines();
    source.valid &= starts();
    source.budget.enter();
    Node body = parser.command();
    source.budget.leave();
    return new Node.Definition(
        name.plain(), body instanceof Node.Compound ? body : new Node.Compound(body, List.of()));
  }

  private Node listUntil(String closer) {
    Node list = parser.list();
    source.valid &= parser.takeKeyword(closer);
    return list;
  }

  private Node parentheses() {
    if (source.atArithmetic()) {
      return new Node.Test(List.of(words.arithmetic()));
    }
    source.at++;
    Node list = parser.list();
    source.expect(")");
    return new Node.Subshell(list, false);
  }

  private Node conditional() {
    List<Node> tests = new ArrayList<>();
    List<Node> bodies = new ArrayList<>();
    do {
      tests.add(listUntil("then"));
      bodies.add(parser.list());
    } while (parser.takeKeyword("elif"));
    if (parser.takeKeyword("else")) {
      bodies.add(parser.list());
    }
    source.valid &= parser.takeKeyword("fi");
    return new Node.Choice(tests, bodies);
  }

  private Node body() {
    source.skipBlanks();
    source.take(";");
    source.skipLines();
    if (parser.takeKeyword("{")) {
      return listUntil("}");
    }
    source.valid &= parser.takeKeyword("do");
    return listUntil("done");
  }

  private Node each() {
    source.skipBlanks();
    if (source.sees("((")) {
      Node head = new Node.Test(List.of(words.arithmetic()));
      return new Node.Loop(new Node.Sequence(List.of(head, body())));
    }
    String name = words.word().plain();
    source.skipLines();
    List<Word> items = new ArrayList<>();
    if (parser.takeKeyword("in")) {
      for (source.skipBlanks(); source.atWord(); source.skipBlanks()) {
        items.add(words.word());
      }
    } else {
      items.add(ALL_ARGUMENTS);
    }
    return new Node.Each(name, items, body());
  }

  private Node cases() {
    source.skipBlanks();
    List<Word> tested = new ArrayList<>();
    tested.add(words.word());
    source.skipLines();
    source.valid &= parser.takeKeyword("in");
    List<Node> bodies = new ArrayList<>();
    boolean more = true;
    for (source.skipLines(); more && !parser.keyword().equals("esac"); source.skipLines()) {
      source.take("(");
      do {
        source.skipBlanks();
        tested.add(words.word());
        source.skipBlanks();
      } while (source.take("|"));
      source.expect(")");
      bodies.add(parser.list());
      more = source.take(";;&") || source.take(";;") || source.take(";&");
    }
    source.valid &= parser.takeKeyword("esac");
    return new Node.Choice(List.of(new Node.Test(tested)), bodies);
  }

  private Node test() {
    List<Word> tested = new ArrayList<>();
    for (source.skipLines(); !parser.takeKeyword("]]"); source.skipLines()) {
      if (source.peek() == Source.END || source.peek() == ';') {
        source.valid = false;
        break;
      }
      if (source.atWord()) {
        Word word = words.word();
        tested.add(word);
        if (word.plain().equals("=~")) {
          source.skipBlanks();
          tested.add(words.regex());
        }
      } else {
        source.at++;
      }
    }
    return new Node.Test(tested);
  }

  private Node coprocess() {
    source.skipBlanks();
    int start = source.at;
    if (!starts()) {
      source.at += source.nameLength();
      source.skipBlanks();
      if (!starts()) {
        source.at = start;
      }
    }
    return new Node.Subshell(parser.command(), true);
  }
}
