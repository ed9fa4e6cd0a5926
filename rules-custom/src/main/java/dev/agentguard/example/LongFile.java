package dev.agentguard.example;

import dev.agentguard.api.Finding;
import dev.agentguard.api.Option;
import dev.agentguard.api.PreToolUse;
import dev.agentguard.api.Rule;
import dev.agentguard.api.RuleSpec;
import java.util.List;

/** Warns when a file is written that is too long to review. */
record LongFile(int limit) implements Rule<PreToolUse> {
  private static final Option<Integer> MAX_LINES =
      Option.integer("max-lines", 500, 1, 1_000_000, "How many lines a written file may have.");

  static final RuleSpec<PreToolUse> SPEC =
      RuleSpec.of("long-file", PreToolUse.class, options -> new LongFile(options.get(MAX_LINES)))
          .options(MAX_LINES)
          .docs(
              "Warns when a very long file is written in one go.",
              "Nobody reviews it with care.",
              "A Write of 800 lines.",
              "Two Writes of 400 lines.");

  @Override
  public List<Finding> check(PreToolUse use) {
    if (!use.call().tool().equals("Write")
        || !(use.call().input().get("content") instanceof String content)) {
      return List.of();
    }
    int lines = (int) content.lines().count();
    if (lines <= limit) {
      return List.of();
    }
    return List.of(
        Finding.of("This file has " + lines + " lines, and the limit is " + limit + ".")
            .instead("Split it by what its parts do.")
            .condition(String.valueOf(use.call().input().get("file_path")))
            .measure("lines", lines));
  }
}
