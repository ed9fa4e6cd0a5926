package dev.agentguard.engine.dispatch;

import dev.agentguard.api.Finding;
import dev.agentguard.engine.config.ConfiguredRule;
import java.util.ArrayList;
import java.util.List;

/** How one rule's look at an event ended. */
public sealed interface Outcome {
  /** The rule objects. */
  record Found(ConfiguredRule rule, List<Finding> findings) implements Outcome {
    /** Without the findings that give way to those of another rule. */
    public Found withoutSuperseded(List<Outcome> all) {
      List<Finding> kept = new ArrayList<>(findings);
      for (Outcome outcome : all) {
        if (outcome instanceof Found other && other.rule().level().compareTo(rule.level()) >= 0) {
          kept.removeIf(
              finding ->
                  finding.unless().equals(other.rule().entry().id())
                      && other.findings().stream()
                          .anyMatch(stricter -> stricter.condition().equals(finding.condition())));
        }
      }
      return new Found(rule, kept);
    }
  }

  /** The rule crashed or ran out of time. */
  record Failed(ConfiguredRule rule, Fault fault) implements Outcome {}
}
