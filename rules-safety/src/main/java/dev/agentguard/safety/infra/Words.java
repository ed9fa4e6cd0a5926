package dev.agentguard.safety.infra;

import java.util.ArrayList;
import java.util.List;

/** A short list of words, parted by spaces or line ends. It is searched in place, never built. */
record Words(String text) {
  boolean has(String word) {
    if (word.isEmpty() || word.indexOf(' ') >= 0) {
      return false;
    }
    for (int at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + 1)) {
      int end = at + word.length();
      if ((at == 0 || text.charAt(at - 1) <= ' ')
          && (end == text.length() || text.charAt(end) <= ' ')) {
        return true;
      }
    }
    return false;
  }

  boolean hasAny(Iterable<String> words) {
    for (String word : words) {
      if (has(word)) {
        return true;
      }
    }
    return false;
  }

  /** The pieces of a text between any of some characters, without empty ones. */
  static List<String> split(String text, String separators) {
    List<String> pieces = new ArrayList<>();
    int start = 0;
    for (int at = 0; at <= text.length(); at++) {
      if (at == text.length() || separators.indexOf(text.charAt(at)) >= 0) {
        if (at > start) {
          pieces.add(text.substring(start, at));
        }
        start = at + 1;
      }
    }
    return pieces;
  }
}
