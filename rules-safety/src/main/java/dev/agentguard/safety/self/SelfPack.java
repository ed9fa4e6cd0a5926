package dev.agentguard.safety.self;

import dev.agentguard.safety.SafetyPack;

/** The self pack. */
public final class SelfPack extends SafetyPack {
  /** Called by {@link java.util.ServiceLoader}. */
  public SelfPack() {
    super("self");
  }
}
