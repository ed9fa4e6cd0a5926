package dev.agentguard.engine.shell;

import java.nio.file.Path;

/**
 * The folders that give a command's words their meaning.
 *
 * @param own agentguard's own folder
 * @param claude the folder of Claude Code's user settings
 */
public record Surroundings(Path cwd, Path home, Path temp, Path project, Path own, Path claude) {
  /** Surroundings with agentguard's and Claude Code's folders in their usual places. */
  public Surroundings(Path cwd, Path home, Path temp, Path project) {
    this(cwd, home, temp, project, home.resolve(".agentguard"), home.resolve(".claude"));
  }
}
