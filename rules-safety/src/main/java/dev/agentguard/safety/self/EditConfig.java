package dev.agentguard.safety.self;

import dev.agentguard.api.FileAccess;
import dev.agentguard.api.Finding;
import dev.agentguard.api.Level;
import dev.agentguard.api.PreToolUse;
import dev.agentguard.api.Rule;
import dev.agentguard.api.RuleSpec;
import dev.agentguard.safety.Loss;
import java.util.List;

/** Asks before the agent changes the rules that it runs under. */
final class EditConfig implements Rule<PreToolUse> {
  static final RuleSpec<PreToolUse> SPEC =
      RuleSpec.of("edit-config", PreToolUse.class, options -> new EditConfig())
          .level(Level.ASK)
          .docs(
              "Asks before any tool changes an `agentguard.yml`, a pack file or a rule jar.",
              "An agent that is stopped by a rule could otherwise switch it off.",
              "`sed -i 's/block/off/' agentguard.yml`",
              "`cat agentguard.yml`");

  @Override
  public List<Finding> check(PreToolUse use) {
    for (FileAccess access : Guarded.CONFIG.changedBy(use)) {
      return List.of(
          Finding.of(
                  "This changes "
                      + Loss.shown(access.path().text())
                      + ", which holds the rules of this guard.")
              .instead("If a rule is in the way, tell the user which one and why."));
    }
    return List.of();
  }
}
