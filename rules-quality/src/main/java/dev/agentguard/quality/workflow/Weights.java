package dev.agentguard.quality.workflow;

import dev.agentguard.api.Context;
import dev.agentguard.api.Options;
import dev.agentguard.api.PathPatterns;
import dev.agentguard.quality.Language;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Tells trivial changes from the rest. */
final class Weights {
  private static final Set<String> CONFIG =
      Set.of(
          "json",
          "jsonc",
          "json5",
          "yml",
          "yaml",
          "toml",
          "ini",
          "cfg",
          "conf",
          "config",
          "xml",
          "properties",
          "env",
          "lock",
          "gradle",
          "tf",
          "tfvars",
          "hcl",
          "csproj",
          "props",
          "plist",
          "mod",
          "sum",
          "mk",
          "cmake",
          "gemspec",
          "nix",
          "bazel");
  private static final List<String> CONFIG_NAMES =
      List.of(
          ".",
          "dockerfile",
          "containerfile",
          "makefile",
          "justfile",
          "jenkinsfile",
          "gemfile",
          "procfile",
          "pipfile",
          "codeowners",
          "cmakelists.txt",
          "robots.txt",
          "setup.py",
          "settings.",
          "config.",
          "build.gradle");
  private static final Set<String> PROSE =
      Set.of(
          "md",
          "markdown",
          "mdx",
          "rst",
          "adoc",
          "txt",
          "png",
          "jpg",
          "jpeg",
          "gif",
          "webp",
          "svg",
          "ico",
          "pdf",
          "woff",
          "woff2",
          "ttf");
  private static final Set<String> PROSE_NAMES =
      Set.of("readme", "license", "licence", "notice", "authors", "changelog", "copying");

  private final int allowed;
  private final PathPatterns harmless;

  Weights(Options options) {
    this.allowed = options.get(Settings.TRIVIAL_LINES);
    this.harmless = PathPatterns.of(options.get(Settings.TRIVIAL_FILES));
  }

  /** Whether changes of this weight together are trivial. */
  boolean isTrivial(long weight) {
    return weight <= allowed;
  }

  /** The lines of logic that change. Prose has none, and configuration always has too many. */
  int of(Change change, Context context) {
    String name = change.name().toLowerCase(Locale.ROOT);
    String extension = Language.extensionOf(name);
    boolean packages =
        extension.equals("txt")
            && (name.contains("requirements")
                || name.startsWith("constraints")
                || change.path().text().contains("/requirements/"));
    boolean named =
        (CONFIG_NAMES.stream().anyMatch(name::startsWith) || name.contains(".config."))
            && !extension.equals("md");
    if (packages || named || CONFIG.contains(extension)) {
      return Change.MANY;
    }
    return PROSE.contains(extension)
            || PROSE_NAMES.contains(name)
            || harmless.hold(change.path(), context)
        ? 0
        : change.lines();
  }
}
