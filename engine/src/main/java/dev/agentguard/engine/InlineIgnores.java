package dev.agentguard.engine;

import dev.agentguard.api.FileChange;
import dev.agentguard.api.Place;
import dev.agentguard.engine.match.Glob;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Reads {@code agentguard:ignore RULE reason} comments, on a finding's line or the one above it.
 */
final class InlineIgnores {
  private static final String MARK = "agentguard:ignore";
  private static final Pattern COMMENT =
      Pattern.compile(
          "(?://|#|/\\*|<!--|--|^\\s*\\*)\\s*" + MARK + "\\s+([a-z0-9*/,-]+)\\s+(?!\\*/|-->)\\S");
  private static final Pattern ALONE = Pattern.compile("\\s*\\{?(?://|#|/\\*|<!--|--|\\*)");

  private InlineIgnores() {}

  /**
   * Whether a comment in the changed file excuses a finding.
   *
   * @param newOnesCount whether a comment counts that the same change adds
   */
  static boolean excuse(String rule, Place place, FileChange change, boolean newOnesCount) {
    if (!change.after().contains(MARK)) {
      return false;
    }
    List<String> lines = change.after().lines().toList();
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i);
      boolean near =
          place.line() == 0
              || place.line() == i + 1
              || (place.line() == i + 2 && ALONE.matcher(line).lookingAt());
      if (near && names(line, rule) && (newOnesCount || change.before().contains(line.strip()))) {
        return true;
      }
    }
    return false;
  }

  private static boolean names(String line, String rule) {
    Matcher comment = COMMENT.matcher(line);
    return line.contains(MARK)
        && comment.find()
        && Stream.of(comment.group(1).split(",", -1))
            .anyMatch(id -> id.contains("/") && new Glob(id).matches(rule));
  }
}
