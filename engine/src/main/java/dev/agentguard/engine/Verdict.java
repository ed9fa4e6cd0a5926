package dev.agentguard.engine;

import dev.agentguard.engine.dispatch.Fault;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The engine's answer to one event.
 *
 * @param objections what the agent or the user is told, strictest first
 * @param released the blocks that were let through to keep the agent out of a loop
 * @param notices what the user is told about agentguard itself
 * @param faults what went wrong, for the error log
 */
public record Verdict(
    List<Objection> objections,
    List<Objection> released,
    List<String> notices,
    List<Fault> faults) {
  /** Nothing to say. */
  public static final Verdict PASS = new Verdict(List.of(), List.of(), List.of(), List.of());

  /** Orders the objections and copies the lists. */
  public Verdict {
    List<Objection> sorted = new ArrayList<>(objections);
    if (sorted.size() > 1) {
      sorted.sort(Comparator.comparing(Objection::level).reversed());
    }
    objections = List.copyOf(sorted);
    released = List.copyOf(released);
    notices = List.copyOf(notices);
    faults = List.copyOf(faults);
  }

  /** The strictest objection decides. */
  public Decision decision() {
    return objections.isEmpty()
        ? Decision.PASS
        : Decision.valueOf(objections.get(0).level().name());
  }
}
