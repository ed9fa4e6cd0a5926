package dev.agentguard.engine.config;

import dev.agentguard.api.Activation;
import dev.agentguard.api.Level;
import dev.agentguard.api.Option;
import dev.agentguard.api.Profile;
import dev.agentguard.engine.catalog.Catalog;
import dev.agentguard.engine.catalog.RuleEntry;
import dev.agentguard.engine.json.Json;
import dev.agentguard.engine.language.Exemption;
import dev.agentguard.engine.trust.Requests;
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
  private final Requests requests;

  Merger(Catalog catalog, Requests requests) {
    this.requests = requests;
    this.catalog = catalog;
  }

  /** Merges the layers. A project's files need trust to loosen what prevents damage. */
  Settings merge(List<Layer> layers) {
    Settings wanted = mergeAll(layers);
    Settings users = mergeAll(layers.stream().filter(layer -> !layer.fromProject()).toList());
    List<ConfiguredRule> rules = new ArrayList<>();
    for (int i = 0; i < wanted.rules().size(); i++) {
      ConfiguredRule own = users.rules().get(i);
      rules.add(
          atLeast(own, withTrustedCommands(own, wanted.rules().get(i)))
              .except(exceptionsOf(own, layers)));
    }
    Conduct conduct = wanted.conduct().atLeast(users.conduct(), requests);

    return new Settings(
        wanted.profile(),
        wanted.retries(),
        conduct,
        wanted.logging().within(users.logging(), requests),
        users.server(),
        List.copyOf(rules));
  }

  /** Whether a rule, as the user has it, prevents damage. */
  private static boolean isGuarded(ConfiguredRule users) {
    return users.isSafety() && !users.entry().fromProject() && users.level() != Level.OFF;
  }

  /** The rule, with the user's own commands in place of those that a project has no trust for. */
  private ConfiguredRule withTrustedCommands(ConfiguredRule users, ConfiguredRule wanted) {
    Map<String, Object> options = new LinkedHashMap<>(wanted.options());
    for (Option<?> option : wanted.entry().spec().options()) {
      Object value = wanted.values().get(option);
      Object own = users.values().get(option);
      if (option.holdsCommands()
          && wanted.level() != Level.OFF
          && !value.equals(own)
          && !value.equals(option.defaultIn(Profile.BALANCED))) {
        String request = "have " + wanted.entry().id() + " run " + Json.write(value);
        options.put(option.name(), requests.ask(request, request) ? value : own);
      }
    }
    return new ConfiguredRule(
        wanted.entry(), wanted.level(), wanted.isAutomatic(), options, wanted.message(), List.of());
  }

  private ConfiguredRule atLeast(ConfiguredRule users, ConfiguredRule wanted) {
    boolean lowered = wanted.level().compareTo(users.level()) < 0;
    Map<String, Object> changed = new LinkedHashMap<>(wanted.options());
    changed.entrySet().removeAll(users.options().entrySet());
    if (!wanted.message().equals(users.message())) {
      changed.put("message", wanted.message());
    }
    if (!isGuarded(users) || (!lowered && changed.isEmpty())) {
      return wanted;
    }
    String loosening =
        (lowered ? "lower " : "change ")
            + users.entry().id()
            + (lowered ? " to " + wanted.level() : "")
            + (changed.isEmpty() ? "" : " with " + Json.write(changed));
    if (requests.ask(loosening, loosening)) {
      return wanted;
    }
    return lowered
        ? users
        : new ConfiguredRule(
            users.entry(),
            wanted.level(),
            users.isAutomatic(),
            users.options(),
            users.message(),
            List.of());
  }

  private List<Exemption> exceptionsOf(ConfiguredRule users, List<Layer> layers) {
    List<Exemption> exceptions = new ArrayList<>();
    for (Layer layer : layers) {
      for (Exemption exception : layer.exceptions()) {
        String loosening = "make the exception " + exception.content();
        if (exception.rules().stream().anyMatch(id -> id.matches(users.entry().id()))
            && (!layer.fromProject() || !isGuarded(users) || requests.ask(loosening, loosening))) {
          exceptions.add(exception);
        }
      }
    }
    return List.copyOf(exceptions);
  }

  private Settings mergeAll(List<Layer> layers) {
    String name = Profile.BALANCED.toString();
    Map<String, Layer.OwnProfile> profiles = LayerParser.builtInProfiles();
    Conduct conduct = Conduct.USUAL;
    boolean server = true;
    Logging logging = Logging.USUAL;
    for (Layer layer : layers) {
      name = Objects.requireNonNullElse(layer.profile(), name);
      profiles = layer.profiles();
      conduct = layer.conduct().over(conduct);
      logging = layer.logging().apply(logging);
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
    return new Settings(name, retries, conduct, logging, server, rules);
  }

  private static ConfiguredRule configure(
      RuleEntry entry, Profile base, List<Layer.Tuning> tunings) {
    Map<String, Object> options = new LinkedHashMap<>();
    entry.spec().options().forEach(option -> options.put(option.name(), option.defaultIn(base)));
    Level level = entry.spec().isOptIn() ? Level.OFF : entry.spec().level();
    Activation chosen = null;
    boolean isOn = entry.activation() != Activation.OFF;
    String message = "";
    for (Layer.Tuning tuning : tunings) {
      if (tuning.packs().containsKey(entry.pack())) {
        chosen = tuning.packs().get(entry.pack());
        isOn = chosen != Activation.OFF;
      }
      Layer.RuleTuning rule = tuning.rules().get(entry.id());
      if (rule != null) {
        // Who gives options to a rule of a pack that is off by default means to use it.
        isOn |= rule.level() != null || (chosen == null && !rule.options().isEmpty());
        level = Objects.requireNonNullElse(rule.level(), level);
        message = Objects.requireNonNullElse(rule.message(), message);
        options.putAll(rule.options());
      }
    }
    Activation activation = Objects.requireNonNullElse(chosen, entry.activation());
    return new ConfiguredRule(
        entry,
        isOn ? level : Level.OFF,
        activation == Activation.AUTO,
        options,
        message,
        List.of());
  }
}
