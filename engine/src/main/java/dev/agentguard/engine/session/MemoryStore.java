package dev.agentguard.engine.session;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;

/** Session state for dry runs and tests. */
public final class MemoryStore implements SessionStore {
  private final Map<String, SessionState> sessions = new HashMap<>();

  @Override
  public synchronized SessionState read(String sessionId) {
    SessionState state = sessions.get(sessionId);
    return state == null ? new SessionState() : state.copy();
  }

  @Override
  public synchronized <T> T update(String sessionId, Function<SessionState, T> change) {
    return change.apply(sessions.computeIfAbsent(sessionId, id -> new SessionState()));
  }

  @Override
  public void expire() {
    // The state ends with the process.
  }
}
