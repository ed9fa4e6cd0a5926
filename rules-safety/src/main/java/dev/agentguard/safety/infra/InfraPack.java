package dev.agentguard.safety.infra;

import dev.agentguard.api.RuleSpec;
import dev.agentguard.safety.SafetyPack;
import java.util.List;

/** Asks before infrastructure is deleted, opened up, or changed unseen. Reads and dry runs pass. */
public final class InfraPack extends SafetyPack {
  /** Called by {@link java.util.ServiceLoader}. */
  public InfraPack() {
    super("infra");
  }

  @Override
  public List<RuleSpec<?>> rules() {
    return List.of(
        Destroy.SPEC,
        HttpDelete.SPEC,
        UnpreviewedApply.SPEC,
        AccessChange.SPEC,
        Production.SPEC,
        Burst.SPEC,
        NetworkChange.SPEC);
  }
}
