package dev.agentguard.app.semantic;

import dev.agentguard.app.machine.Build;
import dev.agentguard.engine.files.SafeFiles;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;

/**
 * The layer's folder. It holds the state file, the user's anchors, and a copy of the layer: the
 * jar, the model and the native libraries. A copy counts once the state file names it.
 */
record Home(Path path) {
  static final String JAR = "agentguard-semantic.jar";
  static final String MODEL = "model";
  static final String COPY = "layer-";

  static Home in(Path ownFolder) {
    return new Home(ownFolder.resolve("semantic"));
  }

  Path stateFile() {
    return path.resolve("state.json");
  }

  Path anchors() {
    return path.resolve("anchors.txt");
  }

  /** Where the server says how far it has got with the layer. */
  Path serverFile() {
    return path.resolve("server.json");
  }

  Path copyOf(State state) {
    return path.resolve(state.copy());
  }

  /** Changes whenever the layer must be loaded anew, and is empty if it was never enabled. */
  String stamp() {
    return stateFile().toFile().exists()
        ? Build.stamp(stateFile()) + " " + Build.stamp(anchors())
        : "";
  }

  /** Keeps out a second {@code enable} or {@code disable} until the channel is closed. */
  FileChannel lock() throws IOException {
    FileChannel lock = SafeFiles.open(path.resolve("lock"), StandardOpenOption.WRITE);
    if (lock.tryLock() == null) {
      lock.close();
      throw new IOException("Another agentguard semantic command is running. Wait for it to end.");
    }
    return lock;
  }

  /** Deletes every copy but those named, such as what an interrupted download left. */
  void deleteCopiesBut(Set<String> kept) throws IOException {
    try (DirectoryStream<Path> copies = Files.newDirectoryStream(path, COPY + "*")) {
      for (Path copy : copies) {
        if (!kept.contains(String.valueOf(copy.getFileName()))) {
          SafeFiles.deleteTree(copy);
        }
      }
    }
  }
}
