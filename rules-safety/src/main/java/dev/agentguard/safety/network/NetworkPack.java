package dev.agentguard.safety.network;

import dev.agentguard.safety.SafetyPack;

/** The network pack. */
public final class NetworkPack extends SafetyPack {
  /** Called by {@link java.util.ServiceLoader}. */
  public NetworkPack() {
    super("network");
  }
}
