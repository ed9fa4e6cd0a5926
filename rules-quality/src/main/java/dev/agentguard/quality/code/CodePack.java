package dev.agentguard.quality.code;

import dev.agentguard.api.Activation;
import dev.agentguard.api.RuleSpec;
import dev.agentguard.quality.QualityPack;
import java.util.List;

/** The code pack. */
public final class CodePack extends QualityPack {
  /** For the service loader. */
  public CodePack() {
    super("code", Activation.ON);
  }

  @Override
  public List<RuleSpec<?>> rules() {
    return List.of();
  }
}
