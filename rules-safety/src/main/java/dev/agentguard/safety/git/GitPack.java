package dev.agentguard.safety.git;

import dev.agentguard.safety.SafetyPack;

/** The git pack. */
public final class GitPack extends SafetyPack {
  /** Called by {@link java.util.ServiceLoader}. */
  public GitPack() {
    super("git");
  }
}
