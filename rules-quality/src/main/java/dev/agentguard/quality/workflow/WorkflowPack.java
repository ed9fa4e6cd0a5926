package dev.agentguard.quality.workflow;

import dev.agentguard.api.Activation;
import dev.agentguard.api.RuleSpec;
import dev.agentguard.quality.QualityPack;
import java.util.List;

/** Holds the agent to the project's process: gates, plans, CI and budgets. */
public final class WorkflowPack extends QualityPack {
  /** For the service loader. */
  public WorkflowPack() {
    super("workflow", Activation.OFF);
  }

  @Override
  public List<RuleSpec<?>> rules() {
    return List.of(
        Gates.SPEC,
        PlanFirst.SPEC,
        PlanPlaceholders.SPEC,
        CiGreen.SPEC,
        CallCaps.SPEC,
        ContextLow.SPEC);
  }
}
