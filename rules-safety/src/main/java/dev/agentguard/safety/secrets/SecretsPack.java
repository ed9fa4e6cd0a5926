package dev.agentguard.safety.secrets;

import dev.agentguard.safety.SafetyPack;

/** The secrets pack. */
public final class SecretsPack extends SafetyPack {
  /** Called by {@link java.util.ServiceLoader}. */
  public SecretsPack() {
    super("secrets");
  }
}
