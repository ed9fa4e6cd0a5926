package dev.agentguard.engine.config;

import dev.agentguard.engine.catalog.Catalog;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;

/** Reads the configuration for each event, and parses it again only when a file's text changed. */
public final class ConfigLoader {
  private static final int CACHED = 64;
  private static final int PROBLEMS_TOLD = 3;

  private final Catalog catalog;
  private final LastGood lastGood;
  private final Path ownFolder;
  private final Map<Path, Parsed> cache = new ConcurrentHashMap<>();

  private record Parsed(List<ConfigFile> files, Configuration configuration) {}

  /** A loader for the user whose files are in {@code ownFolder}. A dry run keeps no copies. */
  public ConfigLoader(Catalog catalog, Path ownFolder, boolean dryRun) {
    this.catalog = catalog;
    this.ownFolder = ownFolder;
    this.lastGood = new LastGood(ownFolder, !dryRun);
  }

  /** The configuration of a project. */
  public Configuration load(Path project) {
    List<ConfigFile> files = ConfigFile.findAll(ownFolder, project);
    Parsed known = cache.get(project);
    if (known != null && known.files().equals(files)) {
      return known.configuration();
    }
    Configuration configuration = parse(catalog, files, lastGood::of, lastGood::keep);
    if (cache.size() >= CACHED) {
      cache.clear();
    }
    cache.put(project, new Parsed(files, configuration));
    return configuration;
  }

  /** The configuration that these files give, whatever is on disk. */
  public static Configuration parse(Catalog catalog, List<ConfigFile> files) {
    return parse(catalog, files, file -> Optional.empty(), file -> {});
  }

  private static Configuration parse(
      Catalog catalog,
      List<ConfigFile> files,
      Function<Path, Optional<String>> lastGood,
      Consumer<ConfigFile> keep) {
    List<Layer> layers = new ArrayList<>();
    List<Problem> problems = new ArrayList<>();
    List<String> notices = new ArrayList<>();
    for (ConfigFile file : files) {
      List<Problem> found =
          file.failure().isEmpty()
              ? add(catalog, layers, file, file.text())
              : List.of(new Problem(file.path(), 0, file.failure()));
      if (found.isEmpty()) {
        keep.accept(file);
      } else {
        Optional<String> copy = lastGood.apply(file.path());
        boolean restored = copy.isPresent() && add(catalog, layers, file, copy.get()).isEmpty();
        problems.addAll(found);
        notices.add(describe(found, restored));
      }
    }
    Merger merger = new Merger(catalog);
    Settings settings = merger.merge(layers);
    if (!merger.refused().isEmpty()) {
      notices.add(
          "A project's files cannot loosen or change "
              + String.join(", ", merger.refused())
              + ", so that is ignored. If you want it, set it in your own agentguard.yml.");
    }
    return new Configuration(
        settings, files.stream().map(ConfigFile::path).toList(), problems, notices);
  }

  /** Adds the text as a layer if it has no problems, and returns those that it has. */
  private static List<Problem> add(
      Catalog catalog, List<Layer> layers, ConfigFile file, String text) {
    Map<String, Layer.OwnProfile> profiles =
        layers.isEmpty() ? LayerParser.builtInProfiles() : layers.get(layers.size() - 1).profiles();
    LayerParser parser = new LayerParser(file.path(), catalog, profiles);
    Layer layer = parser.parse(text, file.fromProject());
    List<Problem> problems = parser.problems();
    if (problems.isEmpty()) {
      layers.add(layer);
    }
    return problems;
  }

  private static String describe(List<Problem> problems, boolean restored) {
    StringJoiner text = new StringJoiner("\n");
    problems.stream().limit(PROBLEMS_TOLD).forEach(problem -> text.add(problem.toString()));
    if (problems.size() > PROBLEMS_TOLD) {
      text.add("`agentguard doctor` lists " + (problems.size() - PROBLEMS_TOLD) + " more.");
    }
    text.add(
        restored
            ? "The file's last good content applies until it is fixed."
            : "The file is ignored until it is fixed.");
    return text.toString();
  }
}
