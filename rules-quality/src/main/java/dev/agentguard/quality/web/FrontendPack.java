package dev.agentguard.quality.web;

import dev.agentguard.api.Activation;
import dev.agentguard.api.RuleSpec;
import dev.agentguard.quality.QualityPack;
import java.util.List;

/** The frontend pack. */
public final class FrontendPack extends QualityPack {
  /** For the service loader. */
  public FrontendPack() {
    super("frontend", Activation.AUTO);
  }

  @Override
  public List<RuleSpec<?>> rules() {
    return List.of();
  }
}
