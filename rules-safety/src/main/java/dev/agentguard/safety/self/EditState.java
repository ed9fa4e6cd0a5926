package dev.agentguard.safety.self;

import dev.agentguard.api.FileAccess;
import dev.agentguard.api.Finding;
import dev.agentguard.api.Level;
import dev.agentguard.api.PreToolUse;
import dev.agentguard.api.Rule;
import dev.agentguard.api.RuleSpec;
import dev.agentguard.safety.Loss;
import java.util.List;

/** Blocks changes to the installed program and to what it has stored. */
final class EditState implements Rule<PreToolUse> {
  static final RuleSpec<PreToolUse> SPEC =
      RuleSpec.of("edit-state", PreToolUse.class, options -> new EditState())
          .level(Level.BLOCK)
          .docs(
              "Stops any tool from changing agentguard's program, trust, state or logs.",
              "That would switch the guard off, or grant what the user never saw.",
              "`rm -rf ~/.agentguard`",
              "`tail ~/.agentguard/log/decisions.jsonl`");

  @Override
  public List<Finding> check(PreToolUse use) {
    for (FileAccess access : Guarded.STATE.changedBy(use)) {
      return List.of(
          Finding.of(
                  "This changes "
                      + Loss.shown(access.path().text())
                      + ", which belongs to the guard of this session.")
              .instead("If it seems broken, run `agentguard doctor` and tell the user."));
    }
    return List.of();
  }
}
