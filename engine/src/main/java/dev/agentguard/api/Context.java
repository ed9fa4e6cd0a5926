package dev.agentguard.api;

import java.nio.file.Path;
import java.util.List;

/**
 * Where an event happened, and what came before it. The engine implements this interface, and works
 * out each costly view on first use, once for all rules.
 */
public interface Context {
  /** The session's id, which its subagents share. */
  String sessionId();

  /** The subagent's id, or an empty string in the main conversation. */
  String agentId();

  /** The project's root folder. */
  Path project();

  /** The agent's working folder, which follows {@code cd}. */
  Path cwd();

  /** The current turn as far as the transcript holds it; {@link Turn#UNKNOWN} without one. */
  Turn turn();

  /**
   * This agent's finished calls, oldest first, since the last prompt or the last call of any agent
   * that may have changed something. At most the latest {@value PastCall#KEPT} are kept.
   */
  List<PastCall> callsSinceChange();
}
