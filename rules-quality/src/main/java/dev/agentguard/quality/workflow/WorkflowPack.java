package dev.agentguard.quality.workflow;

import dev.agentguard.api.Activation;
import dev.agentguard.api.RuleSpec;
import dev.agentguard.quality.QualityPack;
import java.util.List;

/** The workflow pack. */
public final class WorkflowPack extends QualityPack {
  /** For the service loader. */
  public WorkflowPack() {
    super("workflow", Activation.OFF);
  }

  @Override
  public List<RuleSpec<?>> rules() {
    return List.of();
  }
}
