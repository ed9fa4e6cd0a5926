package dev.agentguard.example;

import dev.agentguard.api.RulePack;
import dev.agentguard.api.RuleSpec;
import java.util.List;

/** The {@code example} pack. META-INF/services names this class. */
public final class ExamplePack implements RulePack {
  /** For the service loader. */
  public ExamplePack() {}

  @Override
  public String name() {
    return "example";
  }

  @Override
  public List<RuleSpec<?>> rules() {
    return List.of(LongFile.SPEC, OldMigration.SPEC);
  }
}
