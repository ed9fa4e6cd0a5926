package dev.agentguard.depth;

import static org.assertj.core.api.Assertions.assertThat;

import dev.agentguard.api.Option;
import dev.agentguard.api.Options;
import dev.agentguard.api.Profile;
import dev.agentguard.api.RulePack;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Every tool call starts a JVM that creates the rule, so that must not load the scorer. */
class ColdStartTest {
  @Test
  void creatingTheRuleLoadsNoScorer() throws Exception {
    List<String> loaded = new ArrayList<>();
    URL[] classes = {DepthPack.class.getProtectionDomain().getCodeSource().getLocation()};
    try (URLClassLoader loader =
        new URLClassLoader(classes, getClass().getClassLoader()) {
          @Override
          protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            if (!name.startsWith("dev.agentguard.depth.")) {
              return super.loadClass(name, resolve);
            }
            loaded.add(name.substring(name.lastIndexOf('.') + 1));
            return findClass(name);
          }
        }) {
      RulePack pack =
          (RulePack) loader.loadClass(DepthPack.class.getName()).getConstructor().newInstance();
      pack.rules().get(0).create(new Defaults());
    }
    assertThat(loaded).containsOnly("DepthPack", "ShallowAnswer", "SkipMarker", "SecondOpinion");
  }

  private static final class Defaults implements Options {
    @Override
    public <T> T get(Option<T> option) {
      return option.defaultIn(Profile.BALANCED);
    }
  }
}
