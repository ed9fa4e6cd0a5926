package dev.agentguard.safety.files;

import dev.agentguard.api.Finding;
import dev.agentguard.api.Level;
import dev.agentguard.api.PreToolUse;
import dev.agentguard.api.Rule;
import dev.agentguard.api.RuleSpec;
import java.util.ArrayList;
import java.util.List;

/** Blocks the deletes that are never routine. */
final class DeleteVital implements Rule<PreToolUse> {
  static final RuleSpec<PreToolUse> SPEC =
      RuleSpec.of("delete-vital", PreToolUse.class, options -> new DeleteVital())
          .level(Level.BLOCK)
          .docs(
              "Stops a recursive delete of the root, a system folder, a home folder, the project or"
                  + " its `.git`.",
              "Nothing brings these back, and one wrong word is enough to name them.",
              "`rm -rf build/ ~/`",
              "`rm -rf build/ ~/.cache/pip`");

  @Override
  public List<Finding> check(PreToolUse use) {
    List<Finding> findings = new ArrayList<>();
    for (Deletion deletion : Deletion.inBulk(use)) {
      Vitals.takenBy(deletion, use.context())
          .filter(vital -> findings.size() < RecursiveDelete.MOST_FINDINGS)
          .ifPresent(
              vital ->
                  findings.add(
                      Finding.of(
                              "Deleting "
                                  + deletion.shown()
                                  + (deletion.access().remote() ? " on another machine" : "")
                                  + " would destroy "
                                  + vital
                                  + ".")
                          .instead(
                              "Name only the files or subfolders that should go. If all of it"
                                  + " should, the user must do that.")
                          .condition(deletion.access().path().text())));
    }
    return findings;
  }
}
