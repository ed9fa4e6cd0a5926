package dev.agentguard.safety.system;

import dev.agentguard.safety.SafetyPack;

/** The system pack. */
public final class SystemPack extends SafetyPack {
  /** Called by {@link java.util.ServiceLoader}. */
  public SystemPack() {
    super("system");
  }
}
