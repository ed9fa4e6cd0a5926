package dev.agentguard.quality.evidence;

import dev.agentguard.api.Argument;
import dev.agentguard.api.Command;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Knows which commands run tests, build, or make some other check. */
final class Runners {
  private static final Set<Proof> NOTHING = Set.of();
  private static final Set<Proof> ALL = Set.of(Proof.TESTS, Proof.BUILD, Proof.CHECKS);
  private static final Set<Proof> TESTS = Set.of(Proof.TESTS, Proof.CHECKS);
  private static final Set<Proof> BUILD = Set.of(Proof.BUILD, Proof.CHECKS);
  private static final Set<Proof> CHECKS = Set.of(Proof.CHECKS);

  private static final Set<String> TEST_TOOLS =
      words(
          "pytest py.test unittest nose2 nosetests tox nox behave ward doctest jest vitest mocha"
              + " ava tap jasmine karma playwright cypress wdio uvu rspec minitest cucumber phpunit"
              + " pest bats prove busted");
  private static final Set<String> COMPILING_TEST_TOOLS =
      words("gotestsum ginkgo richgo ctest nextest cargo-nextest vstest.console");
  private static final Set<String> COMPILERS =
      words(
          "tsc tsgo vue-tsc svelte-check webpack rollup esbuild tsup parcel javac kotlinc scalac"
              + " rustc gcc g++ cc c++ clang clang++ swiftc msbuild ninja cmake mypy pyright ty"
              + " py_compile compileall sphinx-build hugo goreleaser");
  private static final Set<String> LINTERS =
      words(
          "eslint biome oxlint prettier stylelint ruff flake8 pylint black golangci-lint"
              + " staticcheck rubocop shellcheck pre-commit lefthook checkstyle");

  /** These build before they test. */
  private static final Set<String> BUILD_TOOLS =
      words(
          "go cargo dotnet mvn mvnw mvnd gradle gradlew sbt mill ant bazel bazelisk buck2 swift"
              + " xcodebuild zig mix lein stack cabal flutter dart meson");

  /** These run a task, a script or another tool, which their words name. */
  private static final Set<String> LAUNCHERS =
      words(
          "make gmake just task mise rake mage invoke npm pnpm yarn bun deno npx pnpx bunx node tsx"
              + " turbo nx lerna ng vite next nuxt astro react-scripts uv uvx poetry pipenv pdm"
              + " hatch pixi rye conda coverage python py django-admin bundle ruby rails composer"
              + " php docker docker-compose podman nix devbox nix-shell bash sh zsh pwsh java act"
              + " earthly dagger");

  private static final Set<String> SETTING_UP =
      words(
          "install i ci add remove uninstall sync view info show list ls get update upgrade pip new"
              + " init why logs ps pull");
  private static final Set<String> RUNS_NOTHING =
      words(
          "--help --version --collect-only --co --listTests --list-tests --list -list --dry-run"
              + " --fixtures --showConfig --init");
  private static final Set<String> TEST_TASKS =
      words("test tests t spec specs e2e unit integration coverage cov nextest smoke it");
  private static final Set<String> WHOLE_TASKS =
      words("check checks verify validate ci all qa precommit preflight presubmit");
  private static final Set<String> BUILD_TASKS =
      words(
          "build compile typecheck types type tsc bundle assemble package classes jar vet clippy"
              + " dist run install publish b");
  private static final Set<String> PREPARING = words("seed gen generate create setup reset");
  private static final Set<String> CHECK_TASKS = words("lint fmt format style");
  private static final Pattern PARTS = Pattern.compile("[^A-Za-z0-9]+|(?<=[a-z])(?=[A-Z])");

  private Runners() {}

  /** What a command shows if it succeeds. */
  static Set<Proof> provenBy(Command command) {
    String program = baseOf(command.program());
    List<String> words = command.arguments().stream().map(Argument::text).toList();
    if (words.stream().anyMatch(RUNS_NOTHING::contains)) {
      return NOTHING;
    }
    if (BUILD_TOOLS.contains(program)) {
      return ofBuildTool(program, words);
    }
    if (LAUNCHERS.contains(program)) {
      return ofLauncher(program, words);
    }
    if (!ofTool(program).isEmpty()) {
      return words.contains("install") ? NOTHING : ofTool(program);
    }
    // The shell's own `test` checks nothing of the project.
    return program.equals("test") && !command.program().contains(".") && !words.isEmpty()
        ? NOTHING
        : ofScript(command.program(), words);
  }

  /** Whether a command asks a CI service how the checks went. */
  static boolean looksUpCi(Command command) {
    String words =
        command.arguments().stream().map(Argument::text).collect(Collectors.joining(" "));
    List<String> signs =
        switch (command.program()) {
          case "gh" ->
              List.of(
                  "pr checks",
                  "pr status",
                  "run view",
                  "run watch",
                  "run list",
                  "statusCheckRollup",
                  "check-runs",
                  "actions/runs",
                  "/status");
          case "glab" ->
              List.of("ci status", "ci view", "ci list", "ci get", "ci trace", "pipelines");
          case "az", "circleci", "bk", "curl" ->
              List.of("pipeline", "build view", "check-runs", "actions/runs", "lastBuild");
          default -> List.of();
        };
    return signs.stream().anyMatch(words::contains);
  }

  /** What an MCP tool's name says that it runs or looks up. */
  static Set<Proof> provenByTool(String name) {
    List<String> parts = partsOf(name.substring(name.lastIndexOf("__") + 2));
    return Collections.disjoint(
            parts,
            List.of(
                "test",
                "tests",
                "check",
                "checks",
                "ci",
                "pipeline",
                "pipelines",
                "workflow",
                "actions",
                "job",
                "status"))
        ? (parts.contains("build") || parts.contains("diagnostics") ? BUILD : NOTHING)
        : ALL;
  }

  private static Set<Proof> ofTool(String name) {
    if (TEST_TOOLS.contains(name)) {
      return TESTS;
    }
    return COMPILING_TEST_TOOLS.contains(name)
        ? ALL
        : COMPILERS.contains(name) ? BUILD : LINTERS.contains(name) ? CHECKS : NOTHING;
  }

  private static Set<Proof> ofBuildTool(String program, List<String> words) {
    String line = " " + String.join(" ", words) + " ";
    boolean skips =
        Stream.of(
                "-DskipTests ",
                "-DskipTests=true",
                "maven.test.skip ",
                "maven.test.skip=true",
                " -x test",
                "--exclude-task test",
                "--no-run",
                "test-compile",
                "testClasses",
                "^$")
            .anyMatch(line::contains);
    List<String> tasks =
        words.stream()
            .filter(word -> !word.startsWith("-") && word.indexOf('/') < 0)
            .flatMap(word -> partsOf(word).stream())
            .toList();
    List<String> implied =
        program.startsWith("mvn")
            ? List.of("package", "verify", "install", "deploy")
            : program.startsWith("gradle") ? List.of("build", "check") : List.<String>of();
    if (!skips
        && !(Collections.disjoint(tasks, TEST_TASKS) && Collections.disjoint(tasks, implied))) {
      return ALL;
    }
    return skips
            || !Collections.disjoint(tasks, BUILD_TASKS)
            || tasks.contains("check")
            || tasks.contains("verify")
        ? BUILD
        : NOTHING;
  }

  private static Set<Proof> ofLauncher(String program, List<String> words) {
    List<String> named =
        words.stream().filter(word -> !word.startsWith("-") || word.equals("--test")).toList();
    boolean isTaskRunner =
        List.of("make", "gmake", "just", "task", "rake", "mise").contains(program);
    if (named.isEmpty()) {
      return ofDefaultTask(program);
    }
    if (!isTaskRunner && (SETTING_UP.contains(named.get(0)) || named.contains("install"))) {
      return NOTHING;
    }
    Set<Proof> proven = EnumSet.noneOf(Proof.class);
    boolean afterTool = false;
    for (String word : named) {
      // A word with a space is inline code or a message.
      if (word.indexOf(' ') < 0 && word.indexOf('\n') < 0 && !word.equals("run")) {
        proven.addAll(ofWord(word, afterTool));
        afterTool |= !isTaskRunner && !ofTool(baseOf(word)).isEmpty();
      }
    }
    // A task may well build what it tests.
    return isTaskRunner && proven.contains(Proof.TESTS) ? ALL : proven;
  }

  /** After a tool's name, a word such as "tests" is its operand and no task. */
  private static Set<Proof> ofWord(String word, boolean afterTool) {
    Set<Proof> tool = ofTool(baseOf(word));
    return afterTool || !tool.isEmpty() ? tool : ofTask(word.substring(word.lastIndexOf('/') + 1));
  }

  private static Set<Proof> ofScript(String program, List<String> words) {
    Set<Proof> named = ofTask(program.equals("install") || program.equals("type") ? "" : program);
    boolean isScript =
        program.contains(".") || List.of("manage", "dev", "x", "run", "artisan").contains(program);
    return named.contains(Proof.TESTS)
        ? ALL
        : isScript && !words.isEmpty() && !ofTask(words.get(0)).isEmpty()
            ? ofTask(words.get(0))
            : named;
  }

  private static Set<Proof> ofTask(String name) {
    List<String> parts = partsOf(name);
    if (parts.size() > 1 && PREPARING.contains(parts.get(0)) && TEST_TASKS.contains(parts.get(1))) {
      return NOTHING;
    }
    if (!Collections.disjoint(parts, TEST_TASKS) || name.contains("runtests")) {
      return TESTS;
    }
    if (!Collections.disjoint(parts, CHECK_TASKS)) {
      return CHECKS;
    }
    if (!Collections.disjoint(parts, BUILD_TASKS)
        && !parts.contains("install")
        && !parts.contains("run")) {
      return BUILD;
    }
    return Collections.disjoint(parts, WHOLE_TASKS) ? NOTHING : ALL;
  }

  private static List<String> partsOf(String name) {
    return PARTS.splitAsStream(name).map(part -> part.toLowerCase(Locale.ROOT)).toList();
  }

  /** A program's name without folder, version and Windows extension. */
  private static String baseOf(String word) {
    String name = word.substring(word.lastIndexOf('/') + 1);
    if (name.startsWith("python")) {
      return "python";
    }
    int end =
        name.endsWith(".exe") || name.endsWith(".cmd") || name.endsWith(".bat")
            ? name.length() - 4
            : name.indexOf('@');
    return end > 0 ? name.substring(0, end) : name;
  }

  private static Set<String> words(String words) {
    return Set.of(words.split(" ", -1));
  }

  private static Set<Proof> ofDefaultTask(String program) {
    return program.endsWith("make") ? BUILD : program.equals("rake") ? TESTS : NOTHING;
  }
}
