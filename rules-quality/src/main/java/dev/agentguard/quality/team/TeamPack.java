package dev.agentguard.quality.team;

import dev.agentguard.api.Activation;
import dev.agentguard.api.RuleSpec;
import dev.agentguard.quality.QualityPack;
import java.util.List;

/** The team pack. */
public final class TeamPack extends QualityPack {
  /** For the service loader. */
  public TeamPack() {
    super("team", Activation.OFF);
  }

  @Override
  public List<RuleSpec<?>> rules() {
    return List.of();
  }
}
