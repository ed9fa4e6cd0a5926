package dev.agentguard.engine.loops;

import dev.agentguard.api.RulePack;
import dev.agentguard.api.RuleSpec;
import java.util.List;

/** The {@code loops} pack. */
public final class LoopsPack implements RulePack {
  /** For the service loader. */
  public LoopsPack() {}

  @Override
  public String name() {
    return "loops";
  }

  @Override
  public List<RuleSpec<?>> rules() {
    return List.of(RepeatedFailure.SPEC, RepeatedResult.SPEC, NoProgress.SPEC);
  }
}
