package dev.agentguard.quality.jvm;

import dev.agentguard.api.Activation;
import dev.agentguard.api.RuleSpec;
import dev.agentguard.quality.QualityPack;
import java.util.List;

/** The java pack. */
public final class JavaPack extends QualityPack {
  /** For the service loader. */
  public JavaPack() {
    super("java", Activation.AUTO);
  }

  @Override
  public List<RuleSpec<?>> rules() {
    return List.of();
  }
}
