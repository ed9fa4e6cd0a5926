package dev.agentguard.safety.prompt;

import dev.agentguard.safety.SafetyPack;

/** The prompt pack. */
public final class PromptPack extends SafetyPack {
  /** Called by {@link java.util.ServiceLoader}. */
  public PromptPack() {
    super("prompt");
  }
}
