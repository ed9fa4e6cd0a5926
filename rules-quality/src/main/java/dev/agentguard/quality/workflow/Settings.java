package dev.agentguard.quality.workflow;

import dev.agentguard.api.Option;
import dev.agentguard.api.Profile;
import java.util.List;

/** The options that the gates and the plan share. */
final class Settings {
  static final Option<Integer> TRIVIAL_LINES =
      Option.integer(
              "trivial-lines",
              3,
              0,
              10_000,
              "Edits that change no more lines of code than this, all together, are trivial.")
          .in(Profile.LENIENT, 10)
          .in(Profile.STRICT, 0);
  static final Option<List<String>> TRIVIAL_FILES =
      Option.list(
          "trivial-files",
          List.of(),
          "Patterns for files without logic, besides prose and images. Configuration is never"
              + " trivial.");
  static final Option<String> PER =
      Option.choice(
          "per",
          List.of("session", "commit"),
          "Which edit is the first: that of the `session`, or also that after each `commit`.");

  private Settings() {}
}
