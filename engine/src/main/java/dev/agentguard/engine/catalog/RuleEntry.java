package dev.agentguard.engine.catalog;

import dev.agentguard.api.Level;
import dev.agentguard.api.RuleSpec;
import java.util.List;
import java.util.stream.Stream;

/** A rule under its full id, {@code pack/name}. */
public record RuleEntry(String id, String pack, boolean safety, RuleSpec<?> spec) {
  /** The level that applies unless the user sets one. */
  public Level defaultLevel() {
    return spec.isOptIn() ? Level.OFF : spec.level();
  }

  /** The names of the events that the rule is called for. */
  public List<String> events() {
    return eventsOf(spec.event());
  }

  /** The names of the events of a type, which may be an interface that covers several. */
  public static List<String> eventsOf(Class<?> type) {
    if (!type.isSealed()) {
      return List.of(type.getSimpleName());
    }
    return Stream.of(type.getPermittedSubclasses()).flatMap(t -> eventsOf(t).stream()).toList();
  }
}
