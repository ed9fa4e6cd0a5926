package dev.agentguard.safety;

import java.nio.file.Path;
import java.util.function.Predicate;

/**
 * Uncommitted work that a call may discard, whatever the rules say about that call.
 *
 * @param cause the program and subcommand, such as {@code git reset}
 * @param path the file or folder that holds it
 * @param reaches which files at or below that path are affected
 */
public record Stake(String cause, Kind kind, Path path, Predicate<Path> reaches) {
  /** What goes besides the changes. */
  public enum Kind {
    /** Nothing. */
    CHANGES,
    /** The files themselves, and a repository among them. */
    FILES,
    /** Perhaps the last commits. */
    COMMITS,
    /** Not the changes, but stashes. */
    STASHES
  }
}
