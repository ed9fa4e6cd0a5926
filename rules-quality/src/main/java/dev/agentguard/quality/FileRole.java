package dev.agentguard.quality;

import dev.agentguard.api.Context;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** What a file is for, as its path below the project tells. */
public enum FileRole {
  /** A part of the product. */
  SOURCE,
  /** A test, or code that only tests use. */
  TEST,
  /** Build output, a dependency, a fixture or a generated file, which nobody writes by hand. */
  FOREIGN;

  private static final Set<String> FOREIGN_FOLDERS =
      Set.of(
          "node_modules",
          "vendor",
          "_vendor",
          "vendored",
          "third_party",
          "site-packages",
          ".venv",
          "venv",
          "dist",
          ".next",
          ".git",
          "generated",
          "__generated__",
          "generated-sources",
          "testdata",
          "fixtures",
          "__fixtures__",
          "__snapshots__");
  private static final List<String> FOREIGN_NAMES =
      List.of(".min.", ".generated.", ".gen.", ".pb.", "_pb2.", ".designer.", ".snap");
  private static final Set<String> TEST_FOLDERS =
      Set.of(
          "test",
          "tests",
          "__tests__",
          "__mocks__",
          "spec",
          "specs",
          "e2e",
          "cypress",
          "androidtest",
          "integrationtest",
          "testfixtures");
  private static final List<String> TEST_NAMES =
      List.of(".test.", ".spec.", ".cy.", "_test.", "_tests.", "_spec.", ".bats");
  private static final List<String> TEST_CLASSES = List.of("Test", "Tests", "IT", "Spec");

  /** The role of the file at a path from the project's root, with forward slashes. */
  public static FileRole of(String path) {
    List<String> parts = List.of(path.toLowerCase(Locale.ROOT).split("/", -1));
    List<String> folders = parts.subList(0, parts.size() - 1);
    String name = parts.get(parts.size() - 1);
    if (folders.stream()
            .anyMatch(folder -> FOREIGN_FOLDERS.contains(folder) || folder.startsWith("dist-"))
        || FOREIGN_NAMES.stream().anyMatch(name::contains)) {
      return FOREIGN;
    }
    if (("/" + path).contains("/src/main/")) {
      return SOURCE;
    }
    boolean test =
        folders.stream()
                .anyMatch(
                    folder ->
                        TEST_FOLDERS.contains(folder)
                            || folder.endsWith(".tests")
                            || folder.endsWith(".test"))
            || TEST_NAMES.stream().anyMatch(name::contains)
            || name.startsWith("test_")
            || name.equals("tests.py")
            || name.equals("conftest.py")
            || isTestClass(path);
    return test ? TEST : SOURCE;
  }

  private static boolean isTestClass(String path) {
    Language language = Language.of(path);
    return language.isCode()
        && language != Language.SCRIPT
        && TEST_CLASSES.stream().anyMatch(path.substring(0, path.lastIndexOf('.'))::endsWith);
  }

  /**
   * A file's path from the project's root, with forward slashes; its name alone if it lies outside.
   */
  public static String pathOf(Path file, Context context) {
    Path path =
        file.startsWith(context.project())
            ? context.project().relativize(file)
            : file.getFileName();
    return String.valueOf(path).replace(File.separatorChar, '/');
  }
}
