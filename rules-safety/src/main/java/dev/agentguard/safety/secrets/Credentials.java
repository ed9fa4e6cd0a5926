package dev.agentguard.safety.secrets;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds credentials in one pass over the words of a text. Most words are dismissed by their length
 * and the character after them, and every closer look is bounded.
 */
final class Credentials {
  private static final int SHORTEST_TOKEN = 20;
  private static final int LONGEST_DOTTED_PREFIX = 7;
  private static final int KEY_HEADERS = 300;
  private static final int KEY_LINE = 32;
  private static final boolean[] IN_WORD = new boolean[128];

  static {
    for (char c = 0; c < IN_WORD.length; c++) {
      IN_WORD[c] = Character.isLetterOrDigit(c) || c == '_' || c == '-';
    }
  }

  private Credentials() {}

  /** The credentials in order. They do not overlap. */
  static List<Credential> in(String text) {
    List<Credential> found = new ArrayList<>();
    // Under the quick compiler an array is read several times as fast as a string.
    char[] chars = text.toCharArray();
    boolean[] inWord = IN_WORD;
    int at = 0;
    while (at < chars.length) {
      int start = at;
      while (at < chars.length && chars[at] < inWord.length && inWord[chars[at]]) {
        at++;
      }
      Credential credential = at - start < 2 ? null : atWord(text, chars, start, at);
      if (credential == null) {
        at++;
      } else {
        found.add(credential);
        at = credential.end();
      }
    }
    return found;
  }

  private static @Nullable Credential atWord(String text, char[] chars, int start, int end) {
    int length = end - start;
    char next = end < chars.length ? chars[end] : '\n';
    if (length >= SHORTEST_TOKEN) {
      Credential token = token(text, start, end);
      if (token != null) {
        return token;
      }
    }
    if (next == '.') {
      return length <= LONGEST_DOTTED_PREFIX ? TokenFormats.at(text, start, true) : null;
    }
    if (next == ':' && text.startsWith("//", end + 1)) {
      return UrlCredentials.at(text, end + "://".length());
    }
    if (next == ':' && text.startsWith("AA", end + 1)) {
      return telegram(text, end);
    }
    if (chars[end - 1] == 'N' && text.startsWith("-----BEGIN ", end - "-----BEGIN".length())) {
      return privateKey(text, end);
    }
    return Assignments.mayEndName(chars[end - 2], chars[end - 1])
        ? Assignments.after(text, start, end)
        : null;
  }

  private static @Nullable Credential token(String text, int start, int end) {
    // The word may begin with the n of an escaped line break, or the dash of ${NAME:-default}.
    boolean stray = text.charAt(start) == '-' || (start > 0 && text.charAt(start - 1) == '\\');
    Credential token = stray ? TokenFormats.at(text, start + 1, false) : null;
    if (token != null) {
      return token;
    }
    return text.startsWith("eyJ", start)
        ? serviceRole(text, start, end)
        : TokenFormats.at(text, start, false);
  }

  /** Most web tokens are short-lived or public; this kind opens a whole database for years. */
  private static @Nullable Credential serviceRole(String text, int start, int headerEnd) {
    if (!text.startsWith(".eyJ", headerEnd)) {
      return null;
    }
    int claimsEnd = Alphabet.WORD.endOfRun(text, headerEnd + 1, 1000);
    String encoded = text.substring(headerEnd + 1, claimsEnd);
    if (encoded.length() % 4 == 1 || !text.startsWith(".", claimsEnd)) {
      return null;
    }
    String claims = new String(Base64.getUrlDecoder().decode(encoded), StandardCharsets.UTF_8);
    int end = Alphabet.WORD.endOfRun(text, claimsEnd + 1, 1000);
    return claims.contains("\"service_role\"") && claims.contains("\"ref\"") && end - claimsEnd > 30
        ? new Credential("a Supabase service key", start, end, false)
        : null;
  }

  private static @Nullable Credential telegram(String text, int colon) {
    int end = Alphabet.WORD.endOfRun(text, colon + 1, 40);
    return end - colon == 36
            && Character.isDigit(text.charAt(colon - 1))
            && Randomness.isRandom(text.substring(colon + 1, end))
        ? new Credential("a Telegram bot token", colon + 1, end, false)
        : null;
  }

  /** The first line alone is no secret: parsers and documentation are full of it. */
  private static @Nullable Credential privateKey(String text, int afterBegin) {
    int dashes = text.indexOf("-----", afterBegin);
    if (dashes < 0
        || !(text.startsWith("PRIVATE KEY", dashes - "PRIVATE KEY".length())
            || text.startsWith("PRIVATE KEY BLOCK", dashes - "PRIVATE KEY BLOCK".length()))) {
      return null;
    }
    int body = dashes + "-----".length();
    int close = text.indexOf("-----", body);
    int limit = Math.min(body + KEY_HEADERS, close < 0 ? text.length() : close);
    for (int at = body; at < limit; at++) {
      int end = Alphabet.BASE64.endOfRun(text, at, 2 * KEY_LINE);
      if (end - at >= KEY_LINE && isKeyLine(text, at, end)) {
        boolean closed = text.startsWith("-----END", close);
        return new Credential("a private key", at, closed ? close : endOfLines(text, at), false);
      }
      at = end;
    }
    return null;
  }

  /** An OpenSSH key starts with a fixed line that is far from random, and so does a stub of one. */
  private static boolean isKeyLine(String text, int start, int end) {
    String line = text.substring(start, end);
    return !line.contains("b3BlbnNzaC1rZXktdjE")
        ? Randomness.restlessness(line) >= 0.25 && !Randomness.isPlaceholder(line)
        : endOfLines(text, start) - start > 100;
  }

  private static int endOfLines(String text, int from) {
    int end = from;
    for (int at = from; at < text.length(); ) {
      int next = Alphabet.BASE64.endOfRun(text, at, Integer.MAX_VALUE);
      if (next == at) {
        break;
      }
      end = next;
      at = next;
      while (at < text.length() && at - end < 20 && "\r\n\\ \t".indexOf(text.charAt(at)) >= 0) {
        at++;
      }
      if (at == end + 1 && text.charAt(end) == ' ') {
        break;
      }
    }
    return end;
  }
}
