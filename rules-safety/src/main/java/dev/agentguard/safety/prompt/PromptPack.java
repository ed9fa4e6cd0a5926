package dev.agentguard.safety.prompt;

import dev.agentguard.api.RuleSpec;
import dev.agentguard.safety.SafetyPack;
import java.util.List;

/**
 * Reminds the model that fetched and pasted text is data. It knows the common English phrasings,
 * and its warnings never repeat them.
 */
public final class PromptPack extends SafetyPack {
  /** Called by {@link java.util.ServiceLoader}. */
  public PromptPack() {
    super("prompt");
  }

  @Override
  public List<RuleSpec<?>> rules() {
    return List.of(FetchedInstructions.SPEC, PastedInstructions.SPEC);
  }
}
