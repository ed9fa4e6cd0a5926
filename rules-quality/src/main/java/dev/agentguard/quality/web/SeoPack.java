package dev.agentguard.quality.web;

import dev.agentguard.api.Activation;
import dev.agentguard.api.RuleSpec;
import dev.agentguard.quality.QualityPack;
import java.util.List;

/** The seo pack. */
public final class SeoPack extends QualityPack {
  /** For the service loader. */
  public SeoPack() {
    super("seo", Activation.AUTO);
  }

  @Override
  public List<RuleSpec<?>> rules() {
    return List.of();
  }
}
