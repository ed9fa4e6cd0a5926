package dev.agentguard.safety.git;

import dev.agentguard.api.PreToolUse;
import dev.agentguard.api.RuleSpec;
import dev.agentguard.safety.SafetyPack;
import dev.agentguard.safety.Stake;
import java.util.ArrayList;
import java.util.List;

/** Stops git commands that lose work, after a look at what they would lose. */
public final class GitPack extends SafetyPack {
  /** Called by {@link java.util.ServiceLoader}. */
  public GitPack() {
    super("git");
  }

  @Override
  public List<RuleSpec<?>> rules() {
    return List.of(
        ResetHard.SPEC,
        DiscardChanges.SPEC,
        Clean.SPEC,
        StashClear.SPEC,
        RemoveWorktree.SPEC,
        ProtectedBranch.SPEC,
        ForcePush.SPEC,
        DeleteRemoteRef.SPEC,
        DirectPush.SPEC);
  }

  /** The work that a call's git commands may discard. */
  public static List<Stake> stakesOf(PreToolUse use) {
    List<Stake> stakes = new ArrayList<>();
    for (GitCall call : GitCall.all(use)) {
      Stakes.of(call).ifPresent(stakes::add);
    }
    return stakes;
  }
}
