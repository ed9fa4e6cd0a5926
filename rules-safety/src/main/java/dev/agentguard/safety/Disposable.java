package dev.agentguard.safety;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Knows build output and caches by their names. */
public final class Disposable {
  /** Nobody keeps work under these names. */
  private static final Set<String> CERTAIN =
      words(
          """
          node_modules bower_components jspm_packages .pnpm-store .next .nuxt .output .svelte-kit .astro
          .angular .turbo .vite .parcel-cache .nx .docusaurus .expo .nyc_output .eslintcache .sass-cache
          .rollup.cache .webpack .serverless .open-next .contentlayer .swc storybook-static playwright-report
          __pycache__ .pytest_cache .mypy_cache .ruff_cache .hypothesis .tox .nox .eggs .venv venv htmlcov
          .ipynb_checkpoints .coverage .gradle .kotlin .cxx .dart_tool .build DerivedData Pods CMakeFiles
          CMakeCache.txt .zig-cache zig-cache zig-out _build dist-newstyle .stack-work .terraform
          .terragrunt-cache cdk.out .aws-sam .jekyll-cache _site .cache .DS_Store Thumbs.db __MACOSX
          __generated__ .bloop .metals .bsp elm-stuff .direnv .pytype .pyre .benchmarks blob-report
          allure-results allure-report
          """);

  private static final Set<String> CERTAIN_ENDINGS =
      words(".pyc .pyo .egg-info .dist-info .tsbuildinfo .dSYM");

  /** These usually hold output, and now and then sources. */
  private static final Set<String> LIKELY =
      words(
          """
          build builds dist out output target obj coverage tmp temp .tmp .temp cache caches logs log
          generated test-results test-output TestResults artifacts .artifacts scratch
          package-lock.json yarn.lock pnpm-lock.yaml bun.lock bun.lockb
          test_output coverage.xml coverage.json junit.xml lcov.info
          """);

  private static final Set<String> LIKELY_ENDINGS =
      words(
          ".o .obj .a .so .class .log .tmp .bak .orig .rej .swp .swo .gcda .gcno .prof .out .pid"
              + " .map");

  /** These hold output where git ignores them. */
  private static final Set<String> IF_IGNORED =
      words(
          """
          bin lib libs esm cjs es types vendor deps gen site public release debug Release Debug reports
          env .idea .vs .bundle .yarn .vercel .netlify .wrangler
          """);

  /**
   * Output folders of which a project has several, such as {@code dist-ssr} and {@code .venv311}.
   */
  private static final Pattern VARIANT =
      Pattern.compile(
          "(cmake-build|bazel)-.*|\\.?(tmp|venv|dist)[-_\\d][^.]*|\\.[\\w-]*cache|build[-_](debug|release|test|output|asan|wasm)");

  private Disposable() {}

  /** Whether one of the names of a path is sure to stand for output or a cache. */
  public static boolean certainly(List<String> names) {
    return names.stream()
        .anyMatch(name -> CERTAIN.contains(stem(name)) || CERTAIN_ENDINGS.contains(ending(name)));
  }

  /** Whether a path from a project's root looks like output. Below src, "build" is a package. */
  public static boolean probably(List<String> names) {
    for (String name : names) {
      if (name.equals("src")) {
        break;
      }
      if (LIKELY.contains(stem(name)) || VARIANT.matcher(name).matches()) {
        return true;
      }
    }
    String last = names.isEmpty() ? "" : names.get(names.size() - 1);
    return LIKELY_ENDINGS.contains(ending(last))
        || last.endsWith("~")
        || last.startsWith("._")
        || last.endsWith(":Zone.Identifier")
        || certainly(names);
  }

  /** Whether a path that git ignores looks like output, and not like data or local settings. */
  public static boolean whenIgnored(Path root, String path) {
    List<String> names = namesOf(path);
    File file = new File(root.toFile(), path);
    return probably(names)
        || names.stream()
            .anyMatch(
                name ->
                    IF_IGNORED.contains(name)
                        || LIKELY.contains(name)
                        || name.startsWith("build-")
                        || name.startsWith("build_"))
        || (file.isFile() && file.canExecute() && !file.getName().contains("."));
  }

  /** The names of a path with forward slashes. */
  public static List<String> namesOf(String path) {
    return Stream.of(path.split("/", -1)).filter(name -> !name.isEmpty()).toList();
  }

  /** A name without a last star, as in {@code .coverage*}. */
  private static String stem(String name) {
    return name.endsWith("*") ? name.substring(0, name.length() - 1) : name;
  }

  private static String ending(String name) {
    return name.substring(Math.max(0, name.lastIndexOf('.')));
  }

  private static Set<String> words(String text) {
    return Set.of(text.strip().replace('\n', ' ').split(" ", -1));
  }
}
