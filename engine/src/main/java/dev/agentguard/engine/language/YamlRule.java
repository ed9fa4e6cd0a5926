package dev.agentguard.engine.language;

import dev.agentguard.api.Event;
import dev.agentguard.api.Finding;
import dev.agentguard.api.Level;
import dev.agentguard.api.Rule;
import dev.agentguard.api.RuleSpec;
import dev.agentguard.api.ToolEvent;
import java.util.List;
import java.util.Optional;

/** A rule that was written in YAML. */
public final class YamlRule implements Rule<Event> {
  private final Header header;
  private final Condition<Scene> condition;
  private final String message;
  private final String instead;

  /**
   * Everything about a rule but its logic.
   *
   * @param line where it is defined
   * @param safety whether it prevents damage; see {@link RulePack#isSafety()}
   */
  public record Header(
      String id,
      int line,
      Level level,
      boolean safety,
      List<String> events,
      RuleSpec.Docs docs,
      List<Example> examples) {}

  YamlRule(Header header, Condition<Scene> condition, String message, String instead) {
    this.header = header;
    this.condition = condition;
    this.message = message;
    this.instead = instead;
  }

  /** Its id, level, events and examples. */
  public Header header() {
    return header;
  }

  @Override
  public List<Finding> check(Event event) {
    Scene scene = Scene.of(event);
    Found found = new Found();
    if (!condition.holds(scene, found)) {
      return List.of();
    }
    Finding finding = Finding.of(found.fill(message, scene));
    return List.of(
        instead.isEmpty() ? finding : finding.instead("Instead: " + found.fill(instead, scene)));
  }

  /** The command that the rule proposes in place of a tool call, if it has one. */
  public Optional<String> insteadOf(Event event) {
    Scene scene = Scene.of(event);
    Found found = new Found();
    condition.holds(scene, found);
    return instead.isEmpty() || !(event instanceof ToolEvent)
        ? Optional.empty()
        : Optional.of(found.fill(instead, scene));
  }
}
