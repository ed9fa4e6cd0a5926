package dev.agentguard.engine.config;

import dev.agentguard.api.Level;
import dev.agentguard.api.Profile;
import dev.agentguard.engine.catalog.Catalog;
import dev.agentguard.engine.catalog.RuleEntry;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Merges layers into settings: the profile first, then each file's own lines, later over earlier.
 */
final class Merger {
  private final Catalog catalog;
  private final List<String> refused = new ArrayList<>();

  Merger(Catalog catalog) {
    this.catalog = catalog;
  }

  /** Merges the layers. A project's files do not get to loosen what prevents damage. */
  Settings merge(List<Layer> layers) {
    Settings wanted = mergeAll(layers);
    Settings users = mergeAll(layers.stream().filter(layer -> !layer.fromProject()).toList());
    List<ConfiguredRule> rules = new ArrayList<>();
    for (int i = 0; i < wanted.rules().size(); i++) {
      rules.add(atLeast(users.rules().get(i), wanted.rules().get(i)));
    }
    Level onError = wanted.onError();
    if (onError.compareTo(users.onError()) < 0) {
      refused.add("on-error");
      onError = users.onError();
    }
    if (wanted.server() != users.server()) {
      refused.add("server");
    }
    return new Settings(
        wanted.profile(), wanted.retries(), onError, users.server(), List.copyOf(rules));
  }

  /** The settings that a project has no say in. */
  List<String> refused() {
    return refused;
  }

  private ConfiguredRule atLeast(ConfiguredRule users, ConfiguredRule wanted) {
    boolean guarded = users.entry().safety() && users.level() != Level.OFF;
    boolean lowered = wanted.level().compareTo(users.level()) < 0;
    if (!guarded || (!lowered && wanted.options().equals(users.options()))) {
      return wanted;
    }
    refused.add(users.entry().id());
    return lowered ? users : new ConfiguredRule(users.entry(), wanted.level(), users.options(), "");
  }

  private Settings mergeAll(List<Layer> layers) {
    String name = Profile.BALANCED.toString();
    Map<String, Layer.OwnProfile> profiles = LayerParser.builtInProfiles();
    Level onError = Level.ASK;
    boolean server = true;
    for (Layer layer : layers) {
      name = Objects.requireNonNullElse(layer.profile(), name);
      profiles = layer.profiles();
      onError = Objects.requireNonNullElse(layer.onError(), onError);
      server = Objects.requireNonNullElse(layer.server(), server);
    }
    Layer.OwnProfile profile = Objects.requireNonNull(profiles.get(name));
    List<Layer.Tuning> tunings = new ArrayList<>(profile.changes());
    layers.forEach(layer -> tunings.add(layer.tuning()));
    int retries =
        switch (profile.base()) {
          case LENIENT -> 1;
          case BALANCED -> 2;
          case STRICT -> 3;
        };
    for (Layer.Tuning tuning : tunings) {
      retries = Objects.requireNonNullElse(tuning.retries(), retries);
    }
    List<ConfiguredRule> rules = new ArrayList<>();
    for (RuleEntry entry : catalog.rules().values()) {
      rules.add(configure(entry, profile.base(), tunings));
    }
    return new Settings(name, retries, onError, server, rules);
  }

  private static ConfiguredRule configure(
      RuleEntry entry, Profile base, List<Layer.Tuning> tunings) {
    Map<String, Object> options = new LinkedHashMap<>();
    entry.spec().options().forEach(option -> options.put(option.name(), option.defaultIn(base)));
    Level level = entry.defaultLevel();
    boolean packIsOn = true;
    String message = "";
    for (Layer.Tuning tuning : tunings) {
      packIsOn = tuning.packs().getOrDefault(entry.pack(), packIsOn);
      Layer.RuleTuning rule = tuning.rules().get(entry.id());
      if (rule != null) {
        packIsOn |= rule.level() != null;
        level = Objects.requireNonNullElse(rule.level(), level);
        message = Objects.requireNonNullElse(rule.message(), message);
        options.putAll(rule.options());
      }
    }
    return new ConfiguredRule(entry, packIsOn ? level : Level.OFF, options, message);
  }
}
