package dev.agentguard.safety.files;

import dev.agentguard.safety.SafetyPack;

/** The files pack. */
public final class FilesPack extends SafetyPack {
  /** Called by {@link java.util.ServiceLoader}. */
  public FilesPack() {
    super("files");
  }
}
