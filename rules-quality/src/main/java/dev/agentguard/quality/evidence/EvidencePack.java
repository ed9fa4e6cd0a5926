package dev.agentguard.quality.evidence;

import dev.agentguard.api.Activation;
import dev.agentguard.api.RuleSpec;
import dev.agentguard.quality.QualityPack;
import java.util.List;

/** The evidence pack. */
public final class EvidencePack extends QualityPack {
  /** For the service loader. */
  public EvidencePack() {
    super("evidence", Activation.ON);
  }

  @Override
  public List<RuleSpec<?>> rules() {
    return List.of();
  }
}
