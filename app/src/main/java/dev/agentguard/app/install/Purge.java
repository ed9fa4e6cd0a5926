package dev.agentguard.app.install;

import dev.agentguard.app.machine.BadInput;
import dev.agentguard.app.machine.Environment;
import dev.agentguard.app.undo.SnapshotPlaces;
import dev.agentguard.engine.config.ConfigFile;
import dev.agentguard.engine.files.SafeFiles;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;

/** Plans the removal of all that agentguard has stored. Only names of its own are touched. */
record Purge(Environment environment) {
  private static final List<String> STORED =
      List.of(
          ConfigFile.NAME,
          "agentguard.yaml",
          "agentguard.schema.json",
          "rules",
          "trust",
          "log",
          "state",
          "semantic",
          "feedback.jsonl",
          "dashboard.json");

  void plan(Plan plan, Collection<Path> settingsFiles) {
    Path own = environment.ownFolder();
    if (environment.home().startsWith(own) || Files.exists(own.resolve(".git"))) {
      throw new BadInput(
          own
              + " holds more than agentguard's files, so it is not purged. Uninstall without"
              + " --purge, and delete what you no longer want.");
    }
    SnapshotPlaces places = new SnapshotPlaces(environment);
    for (Path repository : places.withSnapshots()) {
      plan.add(
          "delete the undo snapshots in " + repository,
          () -> {
            places.clear(repository);
            return "";
          });
    }
    for (Path settings : settingsFiles) {
      // Removing the hooks has yet to make its own backup.
      if (!backupsOf(settings).isEmpty() || Installer.calls(settings)) {
        plan.add("delete agentguard's backups of " + settings, () -> delete(backupsOf(settings)));
      }
    }
    if (STORED.stream().anyMatch(name -> Files.exists(own.resolve(name)))) {
      plan.add(
          "delete your configuration, rules, logs, marks, trust and model in " + own,
          () -> {
            delete(STORED.stream().map(own::resolve).toList());
            return Files.isSymbolicLink(own) || own.toFile().delete()
                ? ""
                : " (other files stay there)";
          });
    }
  }

  private static List<Path> backupsOf(Path settings) {
    File[] files =
        SafeFiles.folderOf(settings)
            .toFile()
            .listFiles(
                (folder, name) ->
                    name.startsWith(settings.getFileName() + ".agentguard-")
                        && name.endsWith(".bak"));
    return Stream.ofNullable(files).flatMap(Stream::of).map(File::toPath).toList();
  }

  private static String delete(List<Path> paths) throws IOException {
    for (Path path : paths) {
      SafeFiles.deleteTree(path);
    }
    return "";
  }
}
