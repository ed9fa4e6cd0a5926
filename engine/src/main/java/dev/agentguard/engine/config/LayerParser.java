package dev.agentguard.engine.config;

import dev.agentguard.api.Level;
import dev.agentguard.api.Profile;
import dev.agentguard.engine.catalog.Catalog;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns the text of one configuration file into a layer, or into problems. */
final class LayerParser {
  private static final String VERSION = "1";
  private static final List<String> KEYS =
      List.of("version", "profile", "profiles", "on-error", "server");

  private final YamlFile yaml;
  private final Catalog catalog;
  private final Map<String, Layer.OwnProfile> profiles;
  private final Map<String, YamlFile.Entry> unread = new LinkedHashMap<>();

  /** Takes the profiles of the earlier layers, which this one may use and extend. */
  LayerParser(Path file, Catalog catalog, Map<String, Layer.OwnProfile> earlierProfiles) {
    this.yaml = new YamlFile(file);
    this.catalog = catalog;
    this.profiles = new LinkedHashMap<>(earlierProfiles);
  }

  static Map<String, Layer.OwnProfile> builtInProfiles() {
    Map<String, Layer.OwnProfile> profiles = new LinkedHashMap<>();
    for (Profile profile : Profile.values()) {
      profiles.put(profile.toString(), new Layer.OwnProfile(profile, List.of()));
    }
    return profiles;
  }

  /** The layer, which is incomplete if there are {@link #problems()}. */
  Layer parse(String text, boolean fromProject) {
    TuningParser tuning = new TuningParser(yaml, catalog);
    YamlFile.Entry chosen = null;
    Level onError = null;
    Boolean server = null;
    for (YamlFile.Entry entry : yaml.parse(text)) {
      switch (entry.key()) {
        case "version" -> checkVersion(entry);
        case "profile" -> chosen = entry;
        case "profiles" -> readProfiles(entry);
        case "on-error" -> onError = readOnError(entry);
        case "server" ->
            server = yaml.word(entry, "value", List.of("on", "off")).map("on"::equals).orElse(null);
        default -> tuning.read(entry, KEYS);
      }
    }
    String profile =
        chosen == null ? null : yaml.word(chosen, "profile", profiles.keySet()).orElse(null);
    return new Layer(fromProject, profile, profiles, onError, server, tuning.tuning());
  }

  List<Problem> problems() {
    List<Problem> problems = new ArrayList<>(yaml.problems());
    problems.sort(Comparator.comparingInt(Problem::line));
    return problems;
  }

  private void checkVersion(YamlFile.Entry entry) {
    String version = yaml.text(entry).orElse(VERSION).strip();
    if (!version.equals(VERSION) && !version.equals(VERSION + ".0")) {
      yaml.report(
          entry.line(),
          "this agentguard reads version " + VERSION + ", not " + Suggestions.quote(version));
    }
  }

  private @Nullable Level readOnError(YamlFile.Entry entry) {
    return yaml.word(entry, "value", List.of("ask", "pass", "block"))
        .map(word -> word.equals("pass") ? Level.OFF : Level.valueOf(word.toUpperCase(Locale.ROOT)))
        .orElse(null);
  }

  private void readProfiles(YamlFile.Entry parent) {
    yaml.entries(parent).forEach(entry -> unread.put(entry.key(), entry));
    for (String name : List.copyOf(unread.keySet())) {
      readProfile(name, new ArrayList<>());
    }
  }

  /** Reads a profile after the one that it extends, wherever that stands in the file. */
  private void readProfile(String name, List<String> waiting) {
    YamlFile.Entry definition = unread.remove(name);
    if (definition == null) {
      return;
    }
    waiting.add(name);
    TuningParser tuning = new TuningParser(yaml, catalog);
    String parent = profiles.containsKey(name) ? name : Profile.BALANCED.toString();
    for (YamlFile.Entry entry : yaml.entries(definition)) {
      if (entry.key().equals("extends")) {
        parent = readParent(entry, waiting).orElse(parent);
      } else {
        tuning.read(entry, List.of("extends"));
      }
    }
    Layer.OwnProfile inherited = Objects.requireNonNull(profiles.get(parent));
    List<Layer.Tuning> changes = new ArrayList<>(inherited.changes());
    changes.add(tuning.tuning());
    profiles.put(name, new Layer.OwnProfile(inherited.base(), changes));
  }

  private Optional<String> readParent(YamlFile.Entry entry, List<String> waiting) {
    Set<String> known = new LinkedHashSet<>(profiles.keySet());
    known.addAll(unread.keySet());
    known.addAll(waiting);
    Optional<String> parent = yaml.word(entry, "profile", known);
    parent.ifPresent(name -> readProfile(name, waiting));
    if (parent.isPresent() && !profiles.containsKey(parent.get())) {
      yaml.report(
          entry.line(),
          "profiles extend each other in a circle: "
              + String.join(" > ", waiting)
              + " > "
              + parent.get());
      return Optional.empty();
    }
    return parent;
  }
}
