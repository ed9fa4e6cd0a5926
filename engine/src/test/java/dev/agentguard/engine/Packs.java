package dev.agentguard.engine;

import dev.agentguard.api.Event;
import dev.agentguard.api.Finding;
import dev.agentguard.api.Level;
import dev.agentguard.api.Rule;
import dev.agentguard.api.RulePack;
import dev.agentguard.api.RuleSpec;
import java.util.List;

/** Packs made on the spot. */
public final class Packs {
  private Packs() {}

  private record Pack(String name, boolean isSafety, List<RuleSpec<?>> rules) implements RulePack {}

  public static RulePack quality(String name, RuleSpec<?>... rules) {
    return new Pack(name, false, List.of(rules));
  }

  public static RulePack safety(String name, RuleSpec<?>... rules) {
    return new Pack(name, true, List.of(rules));
  }

  public static <E extends Event> RuleSpec<E> rule(
      String name, Class<E> event, Level level, Rule<E> rule) {
    return RuleSpec.of(name, event, options -> rule).level(level);
  }

  /** A rule that objects to every event of a kind. */
  public static <E extends Event> RuleSpec<E> always(String name, Class<E> event, Level level) {
    return rule(name, event, level, any -> List.of(Finding.of(name + " objects.")));
  }
}
