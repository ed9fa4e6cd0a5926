package dev.agentguard.safety.data;

import dev.agentguard.api.RuleSpec;
import dev.agentguard.safety.SafetyPack;
import java.util.List;

/** Asks before stored data is lost wholesale. Reads, narrow changes and test databases pass. */
public final class DataPack extends SafetyPack {
  /** Called by {@link java.util.ServiceLoader}. */
  public DataPack() {
    super("data");
  }

  @Override
  public List<RuleSpec<?>> rules() {
    return List.of(Drop.SPEC, AllRows.SPEC, Wipe.SPEC);
  }
}
