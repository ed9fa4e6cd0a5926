package dev.agentguard.engine.dispatch;

import dev.agentguard.api.Finding;
import dev.agentguard.engine.config.ConfiguredRule;
import java.util.List;

/** How one rule's look at an event ended. */
public sealed interface Outcome {
  /** The rule objects. */
  record Found(ConfiguredRule rule, List<Finding> findings) implements Outcome {}

  /** The rule crashed or ran out of time. */
  record Failed(ConfiguredRule rule, Fault fault) implements Outcome {}
}
