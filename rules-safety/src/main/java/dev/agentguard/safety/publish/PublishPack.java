package dev.agentguard.safety.publish;

import dev.agentguard.safety.SafetyPack;

/** The publish pack. */
public final class PublishPack extends SafetyPack {
  /** Called by {@link java.util.ServiceLoader}. */
  public PublishPack() {
    super("publish");
  }
}
