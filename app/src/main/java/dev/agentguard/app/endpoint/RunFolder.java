package dev.agentguard.app.endpoint;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.agentguard.engine.files.SafeFiles;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** The owner-only files through which clients and servers find each other. */
public final class RunFolder {
  /** How long one hook's claim to start a server keeps the others from trying. */
  private static final Duration CLAIM_LIFETIME = Duration.ofSeconds(10);

  private final Path folder;

  /** The folder under agentguard's own. */
  public RunFolder(Path ownFolder) {
    this.folder = ownFolder.resolve("run");
  }

  /** The folder itself. */
  public Path path() {
    return folder;
  }

  /** The published endpoint, which may be that of a server that has died. */
  public Optional<Endpoint> endpoint() {
    if (!Files.isRegularFile(endpointFile())) {
      return Optional.empty();
    }
    try (InputStream input = Files.newInputStream(endpointFile())) {
      return Endpoint.parse(new String(input.readNBytes(256), UTF_8));
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  /** Tells clients where the server listens. */
  public void publish(Endpoint endpoint) throws IOException {
    if (Files.isDirectory(endpointFile(), LinkOption.NOFOLLOW_LINKS)) {
      SafeFiles.deleteTree(endpointFile());
    }
    SafeFiles.replace(endpointFile(), endpoint.line().getBytes(UTF_8), SafeFiles.PRIVATE);
    dropClaim();
  }

  /** Removes the endpoint, unless another has taken its place. */
  public void withdraw(Endpoint endpoint) {
    if (endpoint().equals(Optional.of(endpoint))) {
      endpointFile().toFile().delete();
    }
  }

  /** Opens the file that the one running server keeps locked. */
  public FileChannel openLock() throws IOException {
    return SafeFiles.open(lockFile(), StandardOpenOption.WRITE);
  }

  /**
   * Whether the caller is the one to start a server, of all the hooks that miss one just now.
   *
   * @param tried the process id of the server that did not answer, or an empty string
   */
  public boolean claimStart(String tried) {
    Optional<Endpoint> current = endpoint();
    if (current.isPresent() && !Long.toString(current.get().pid()).equals(tried)) {
      return false;
    }
    File claim = claimFile().toFile();
    try {
      SafeFiles.createFolder(folder);
      if (claim.createNewFile()) {
        return true;
      }
    } catch (IOException e) {
      return false;
    }
    long now = System.currentTimeMillis();
    return Math.abs(now - claim.lastModified()) > CLAIM_LIFETIME.toMillis()
        && claim.setLastModified(now);
  }

  /** Lets the next hook that misses a server start one. */
  public void dropClaim() {
    claimFile().toFile().delete();
  }

  /** Removes the files, and the folder if it holds nothing else. */
  public void remove() {
    for (Path path : List.of(endpointFile(), claimFile(), lockFile(), folder)) {
      path.toFile().delete();
    }
  }

  private Path lockFile() {
    return folder.resolve("lock");
  }

  private Path endpointFile() {
    return folder.resolve("server");
  }

  private Path claimFile() {
    return folder.resolve("starting");
  }
}
