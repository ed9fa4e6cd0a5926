package dev.agentguard.engine.config;

import dev.agentguard.engine.jars.JarFile;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * The files that make up a project's configuration, each list with the user's before the project's.
 *
 * @param files pack files and configuration files, in the order in which they apply
 */
record Sources(List<JarFile> jars, List<ConfigFile> files) {
  /** The files as they are on disk now. */
  static Sources find(Path ownFolder, Path project) {
    Sources sources = new Sources(new ArrayList<>(), new ArrayList<>());
    sources.addRules(ownFolder, false);
    ConfigFile.sharedIn(ownFolder)
        .ifPresent(path -> sources.files.add(ConfigFile.read(path, false, false)));
    Path hidden = project.resolve(".agentguard");
    if (!hidden.equals(ownFolder)) {
      sources.addRules(hidden, true);
    }
    if (!project.equals(ownFolder)) {
      ConfigFile.sharedIn(project)
          .ifPresent(path -> sources.files.add(ConfigFile.read(path, true, false)));
    }
    ConfigFile.localIn(project)
        .ifPresent(path -> sources.files.add(ConfigFile.read(path, true, false)));
    return sources;
  }

  private void addRules(Path parent, boolean fromProject) {
    String[] names = new File(parent.toFile(), "rules").list();
    if (names == null) {
      return;
    }
    Arrays.sort(names);
    for (String name : names) {
      // Editors and macOS leave files whose names start with a dot.
      String lower = name.startsWith(".") ? "" : name.toLowerCase(Locale.ROOT);
      if (lower.endsWith(".jar")) {
        jars.add(JarFile.at(parent.resolve("rules").resolve(name), fromProject));
      } else if (lower.endsWith(".yml") || lower.endsWith(".yaml")) {
        files.add(ConfigFile.read(parent.resolve("rules").resolve(name), fromProject, true));
      }
    }
  }
}
