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
  private final boolean looksBack;
  private final boolean readsText;
  private final String message;
  private final String instead;

  /**
   * Everything about a rule but its logic.
   *
   * @param line where it is defined
   * @param safety whether it prevents damage, if its author said; see {@link RulePack#isSafety()}
   */
  public record Header(
      String id,
      int line,
      Level level,
      Optional<Boolean> safety,
      List<String> events,
      RuleSpec.Docs docs,
      List<Example> examples) {
    /** Whether it prevents damage at this level: unless stated, if it stops a call or a prompt. */
    public boolean isSafetyAt(Level effective) {
      return safety.orElse(
          effective.compareTo(Level.ASK) >= 0
              && (events.contains("PreToolUse") || events.contains("UserPromptSubmit")));
    }
  }

  YamlRule(
      Header header,
      Condition<Scene> condition,
      boolean looksBack,
      boolean readsText,
      String message,
      String instead) {
    this.looksBack = looksBack;
    this.readsText = readsText;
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
    Optional<Found> matched = match(scene);
    if (matched.isEmpty()) {
      return List.of();
    }
    Found found = matched.get();
    Finding finding = Finding.of(found.fill(message, scene));
    return List.of(
        instead.isEmpty() ? finding : finding.instead("Instead: " + found.fill(instead, scene)));
  }

  /** Whether it is about the text that a call adds or removes, and needs nothing of a session. */
  public boolean readsText() {
    return readsText && !looksBack && header.events().contains("PreToolUse");
  }

  /** The text that its conditions match, or an empty string. */
  public String matchIn(Event event) {
    Scene scene = Scene.of(event);
    return match(scene).map(found -> found.fill("{match}", scene)).orElse("");
  }

  /** What came earlier depends on which command of a line is meant, so the last is tried too. */
  private Optional<Found> match(Scene scene) {
    Found found = new Found();
    if (condition.holds(scene, found)) {
      return Optional.of(found);
    }
    Found last = Found.preferringLast();
    return looksBack && condition.holds(scene, last) ? Optional.of(last) : Optional.empty();
  }

  /** The command that the rule proposes in place of a tool call, if it has one. */
  public Optional<String> insteadOf(Event event) {
    Scene scene = Scene.of(event);
    Found found = match(scene).orElseGet(Found::new);
    return instead.isEmpty() || !(event instanceof ToolEvent)
        ? Optional.empty()
        : Optional.of(found.fill(instead, scene));
  }
}
