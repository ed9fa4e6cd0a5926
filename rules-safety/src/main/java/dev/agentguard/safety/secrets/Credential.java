package dev.agentguard.safety.secrets;

/**
 * A place in a text that holds a credential. It has none of the text, so it is safe in a log.
 *
 * @param kind what it is, with an article, such as "a GitHub token"
 * @param guessed whether only the name before it and its randomness give it away
 */
record Credential(String kind, int start, int end, boolean guessed) {
  String in(String text) {
    return text.substring(start, end);
  }

  int lineIn(String text) {
    int line = 1;
    for (int at = text.indexOf('\n'); at >= 0 && at < start; at = text.indexOf('\n', at + 1)) {
      line++;
    }
    return line;
  }
}
