package dev.agentguard.safety.infra;

import dev.agentguard.safety.SafetyPack;

/** The infra pack. */
public final class InfraPack extends SafetyPack {
  /** Called by {@link java.util.ServiceLoader}. */
  public InfraPack() {
    super("infra");
  }
}
