package dev.agentguard.safety.secrets;

import java.util.Locale;
import java.util.Random;

/** Made-up credentials, assembled at run time so that no file holds one. */
final class Fakes {
  private Fakes() {}

  static String token() {
    return fill("ghp_«a36»");
  }

  static String privateKey() {
    return fill(
        "-----BEGIN EC PRIVATE" + " KEY-----\n«a64»\n«a40»\n-----END EC PRIVATE KEY-----\n");
  }

  /** Replaces «a20» with 20 letters and digits; h stands for hexadecimal and c for capitals. */
  static String fill(String template) {
    return fill(template, new Random(7));
  }

  static String fill(String template, Random random) {
    int open = template.indexOf('«');
    if (open < 0) {
      return template;
    }
    int close = template.indexOf('»');
    String letters = "abcdefghijklmnopqrstuvwxyz";
    String capitals = letters.toUpperCase(Locale.ROOT);
    String alphabet =
        switch (template.charAt(open + 1)) {
          case 'h' -> "0123456789abcdef";
          case 'c' -> capitals + "234567";
          default -> letters + capitals + "0123456789";
        };
    StringBuilder text = new StringBuilder(template.substring(0, open));
    random
        .ints(Integer.parseInt(template.substring(open + 2, close)), 0, alphabet.length())
        .forEach(index -> text.append(alphabet.charAt(index)));
    return text + fill(template.substring(close + 1), random);
  }
}
