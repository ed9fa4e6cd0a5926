package dev.agentguard.engine.trust;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.agentguard.engine.files.SafeFiles;
import dev.agentguard.engine.files.TextFile;
import dev.agentguard.engine.hash.Hash;
import dev.agentguard.engine.json.Fields;
import dev.agentguard.engine.json.Json;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The grants that the user has made, in one file for each project. */
public final class TrustStore {
  private static final int VERSION = 1;

  private final Path folder;

  /** What the user has agreed to in one project, by hash. */
  public record Trusted(String project, String time, Map<String, String> grants) {}

  /** The store under agentguard's own folder. */
  public TrustStore(Path ownFolder) {
    this.folder = ownFolder.resolve("trust");
  }

  /** The hashes that a project is trusted with. A file that cannot be read grants nothing. */
  public Set<String> hashesOf(Path project) {
    String name = nameOf(project);
    return read(fileOf(name).toFile())
        .filter(trusted -> trusted.project().equals(name))
        .map(trusted -> trusted.grants().keySet())
        .orElse(Set.of());
  }

  /** Replaces what a project is trusted with. */
  public void trust(Path project, List<Grant> grants) throws IOException {
    Map<String, String> described = new LinkedHashMap<>();
    grants.forEach(grant -> described.put(grant.hash(), grant.description()));
    String name = nameOf(project);
    Object json =
        Json.object(
            "v",
            VERSION,
            "project",
            name,
            "time",
            Instant.now().truncatedTo(ChronoUnit.SECONDS),
            "grants",
            described);
    SafeFiles.replace(fileOf(name), (Json.write(json) + "\n").getBytes(UTF_8), SafeFiles.PRIVATE);
  }

  /** Takes a project's trust away, and tells whether it had any. */
  public boolean revoke(Path project) throws IOException {
    return Files.deleteIfExists(fileOf(nameOf(project)));
  }

  /** Every trusted project. */
  public List<Trusted> list() {
    return Stream.of(Objects.requireNonNullElse(folder.toFile().listFiles(), new File[0]))
        .flatMap(file -> read(file).stream())
        .sorted(Comparator.comparing(Trusted::project))
        .toList();
  }

  private Path fileOf(String project) {
    return folder.resolve(Hash.of(project) + ".json");
  }

  /** A project is the same through any link to it. */
  private static String nameOf(Path project) {
    try {
      return project.toRealPath().toString();
    } catch (IOException e) {
      return project.toString();
    }
  }

  private static Optional<Trusted> read(File file) {
    String text = TextFile.head(file, 16 << 20);
    try {
      Fields json = text.isEmpty() ? Fields.of(null) : Json.read(text.getBytes(UTF_8));
      Map<String, String> grants = new LinkedHashMap<>();
      json.object("grants")
          .map()
          .forEach((hash, description) -> grants.put(hash, description.toString()));
      return json.number("v") == VERSION
          ? Optional.of(new Trusted(json.text("project"), json.text("time"), grants))
          : Optional.empty();
    } catch (IOException e) {
      return Optional.empty();
    }
  }
}
