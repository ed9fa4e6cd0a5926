package dev.agentguard.safety.data;

import dev.agentguard.safety.SafetyPack;

/** The data pack. */
public final class DataPack extends SafetyPack {
  /** Called by {@link java.util.ServiceLoader}. */
  public DataPack() {
    super("data");
  }
}
