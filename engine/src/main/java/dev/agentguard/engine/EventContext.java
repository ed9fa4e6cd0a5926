package dev.agentguard.engine;

import dev.agentguard.api.Context;
import dev.agentguard.api.PastCall;
import dev.agentguard.api.Turn;
import dev.agentguard.engine.hash.Hash;
import dev.agentguard.engine.session.SessionStore;
import dev.agentguard.engine.transcript.Transcript;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The context of one event. Its views are remembered without a lock, because a rule that was given
 * up on may never release one.
 */
final class EventContext implements Context {
  private final Arrival arrival;
  private final SessionStore store;
  private final long now;
  private volatile @Nullable Transcript transcript;
  private volatile @Nullable List<PastCall> calls;

  EventContext(Arrival arrival, SessionStore store, long now) {
    this.arrival = arrival;
    this.store = store;
    this.now = now;
  }

  @Override
  public String sessionId() {
    return arrival.sessionId();
  }

  @Override
  public String agentId() {
    return arrival.agentId();
  }

  @Override
  public Path project() {
    return arrival.project();
  }

  @Override
  public Path cwd() {
    return arrival.cwd();
  }

  @Override
  public Turn turn() {
    return transcript().turn();
  }

  @Override
  public List<PastCall> callsSinceChange() {
    List<PastCall> known = calls;
    if (known == null) {
      known = store.read(sessionId()).calls().of(caller(), now);
      calls = known;
    }
    return known;
  }

  /** The hash under which this agent's state is kept. */
  String agent() {
    return Hash.of(agentId());
  }

  /**
   * The hash under which its calls are kept: in another folder, the same command is another call.
   */
  String caller() {
    return Hash.of(agentId(), cwd());
  }

  /** When the event arrived, in milliseconds since 1970. */
  long now() {
    return now;
  }

  /** The client's name for the current prompt, or an empty string. */
  String promptId() {
    return arrival.promptId();
  }

  Transcript transcript() {
    Transcript known = transcript;
    if (known == null) {
      known = arrival.transcript().get();
      transcript = known;
    }
    return known;
  }

  @Override
  public String toString() {
    return "session " + sessionId();
  }
}
