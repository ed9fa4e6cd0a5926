package dev.agentguard.app.semantic;

import dev.agentguard.app.machine.BadInput;
import dev.agentguard.engine.files.SafeFiles;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the jar that {@code enable} installs. */
final class SemanticJar {
  private SemanticJar() {}

  /**
   * The checkout's, else the newest beside the program or one folder up, else the one installed.
   */
  static Path find(Path program, Optional<Path> installed) {
    Path beside = SafeFiles.folderOf(program);
    return Optional.of(beside.resolve("../../rules-semantic/target/" + Home.JAR).normalize())
        .filter(Files::isRegularFile)
        .or(() -> newestIn(beside))
        .or(() -> newestIn(beside.resolve("..").normalize()))
        .or(() -> installed)
        .orElseThrow(
            () ->
                new BadInput(
                    Home.JAR
                        + " was not found. In a checkout of agentguard, build it with `mvn -Dquick"
                        + " -pl rules-semantic -am package`, and run `bin/agentguard semantic"
                        + " enable` there. Or name it with --jar FILE."));
  }

  private static Optional<Path> newestIn(Path folder) {
    File[] jars =
        folder
            .toFile()
            .listFiles(
                (parent, name) -> name.startsWith("agentguard-semantic") && name.endsWith(".jar"));
    return Stream.ofNullable(jars)
        .flatMap(Stream::of)
        .max(Comparator.comparingLong(File::lastModified))
        .map(File::toPath);
  }
}
