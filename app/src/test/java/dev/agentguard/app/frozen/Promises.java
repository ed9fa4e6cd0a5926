package dev.agentguard.app.frozen;

import static org.assertj.core.api.Assertions.assertThat;

import dev.agentguard.app.Sandbox;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** A list of what has been promised to users. A build may add to it, and never takes from it. */
final class Promises {
  static final Path FOLDER = Sandbox.CHECKOUT.resolve("app/src/test/resources/frozen");

  private Promises() {}

  static void assertKept(String name, Collection<String> present) throws IOException {
    Path file = FOLDER.resolve(name);
    Set<String> promised = new TreeSet<>(Files.exists(file) ? Files.readAllLines(file) : List.of());
    if (Boolean.getBoolean("update-docs")) {
      promised.addAll(present);
      Files.createDirectories(FOLDER);
      Files.write(file, promised);
    }
    assertThat(promised.stream().filter(line -> !present.contains(line)))
        .as("promised in " + name + ", and gone")
        .isEmpty();
    assertThat(present.stream().filter(line -> !promised.contains(line)))
        .as("new; mvn verify -Dupdate-docs promises it for good")
        .isEmpty();
  }
}
