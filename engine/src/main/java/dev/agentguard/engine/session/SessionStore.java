package dev.agentguard.engine.session;

import java.io.IOException;
import java.util.List;
import java.util.function.Function;

/** Keeps the state of each session. */
public interface SessionStore {
  /** A session's state; empty if there is none or it cannot be read. */
  SessionState read(String sessionId);

  /**
   * Changes a session's state, with no other change in between.
   *
   * @return what {@code change} returned
   * @throws IOException if the change could not be saved
   */
  <T> T update(String sessionId, Function<SessionState, T> change) throws IOException;

  /** Adds a line to a session's journal; see {@link Activity}. */
  void append(String sessionId, String line) throws IOException;

  /** The latest lines of a session's journal, oldest first. */
  List<String> journal(String sessionId);

  /** Forgets the sessions that have long been quiet. */
  void expire();
}
