package dev.agentguard.engine.shell;

import java.util.List;

/** A word as it was written, before expansion. */
record Word(List<Part> parts) {
  static final Word EMPTY = new Word(List.of());

  /** A piece of a word. */
  sealed interface Part {}

  /** Literal text. */
  record Text(String text, boolean quoted) implements Part {}

  /** A variable, with the subscript and the operator of the braced form, or empty strings. */
  record Parameter(
      String written, String name, String subscript, String operator, Word operand, boolean quoted)
      implements Part {}

  /** Commands whose output becomes text. */
  record Substitution(String written, Node body, boolean quoted) implements Part {}

  /** Commands behind a file name, which the program reads from or else writes to. */
  record Pipe(String written, Node body, boolean readable) implements Part {}

  /** An expansion whose value is not worked out, though it may hold commands. */
  record Opaque(String written, Word inside) implements Part {}

  /** The word's text if it is free of quotes and expansions, else an empty string. */
  String plain() {
    return parts.size() == 1 && parts.get(0) instanceof Text only && !only.quoted()
        ? only.text()
        : "";
  }
}
