package dev.agentguard.safety.secrets;

import java.util.List;

/** Takes credentials out of text that is about to be shown or stored. */
public final class Redaction {
  private Redaction() {}

  /** The text with {@code [redacted]} in the place of each credential. This takes linear time. */
  public static String of(String text) {
    List<Credential> found = Credentials.in(text);
    if (found.isEmpty()) {
      return text;
    }
    StringBuilder clean = new StringBuilder();
    int from = 0;
    for (Credential credential : found) {
      clean.append(text, from, credential.start()).append("[redacted]");
      from = credential.end();
    }
    return clean.append(text, from, text.length()).toString();
  }
}
