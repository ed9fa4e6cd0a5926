package dev.agentguard.engine;

import dev.agentguard.api.Effects;
import dev.agentguard.api.Event;
import dev.agentguard.api.ToolEvent;
import dev.agentguard.engine.dispatch.Dispatcher;
import dev.agentguard.engine.dispatch.Outcome;
import dev.agentguard.engine.language.Exemption;
import java.time.Instant;
import java.util.List;

/**
 * Applies a rule's exceptions. The rule looks at the call again without the excepted commands and
 * files, so that one excepted part excuses no other.
 */
record Excuses(Dispatcher dispatcher, Arrival arrival, EventContext context) {
  /** What is left of an outcome. */
  List<Outcome> apply(Outcome.Found found, Event event) {
    if (found.rule().exceptions().isEmpty()) {
      return List.of(found);
    }
    Instant now = Instant.ofEpochMilli(context.now());
    List<Exemption> current =
        found.rule().exceptions().stream().filter(exception -> !exception.isExpired(now)).toList();
    if (current.stream().anyMatch(Exemption::isTotal)) {
      return List.of();
    }
    if (!(event instanceof ToolEvent tool)) {
      return List.of(found);
    }
    Effects all = tool.effects();
    Effects rest = all;
    for (Exemption exception : current) {
      rest = exception.strip(rest, event);
    }
    if (rest.commands().size() == all.commands().size()
        && rest.files().size() == all.files().size()) {
      return List.of(found);
    }
    if (rest.commands().isEmpty() && rest.files().isEmpty() && rest.urls().isEmpty()) {
      return List.of();
    }
    EventContext narrowed = context.copy();
    Event again = arrival.event().apply(narrowed);
    narrowed.assume(((ToolEvent) again).call(), rest);
    return dispatcher.run(List.of(found.rule()), again);
  }
}
