package dev.agentguard.quality.web;

import dev.agentguard.api.Activation;
import dev.agentguard.api.RuleSpec;
import dev.agentguard.quality.QualityPack;
import java.util.List;

/** The react pack. */
public final class ReactPack extends QualityPack {
  /** For the service loader. */
  public ReactPack() {
    super("react", Activation.AUTO);
  }

  @Override
  public List<RuleSpec<?>> rules() {
    return List.of();
  }
}
