package dev.agentguard.safety;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.agentguard.api.RulePack;
import dev.agentguard.api.RuleSpec;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;

/**
 * A pack that prevents damage. Its YAML rules, if it has any, are in the resource with its name.
 */
public abstract class SafetyPack implements RulePack {
  private final String name;

  /** Takes the first half of the pack's rule ids. */
  protected SafetyPack(String name) {
    this.name = name;
  }

  @Override
  public final String name() {
    return name;
  }

  @Override
  public List<RuleSpec<?>> rules() {
    return List.of();
  }

  @Override
  public String yaml() {
    // Asking the module skips the search through the JDK, which is slow in a cold JVM.
    try (InputStream text =
        SafetyPack.class
            .getModule()
            .getResourceAsStream("dev/agentguard/safety/" + name + ".yml")) {
      return text == null ? "" : new String(text.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public final boolean isSafety() {
    return true;
  }
}
