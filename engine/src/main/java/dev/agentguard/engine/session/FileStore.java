package dev.agentguard.engine.session;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.agentguard.engine.files.SafeFiles;
import dev.agentguard.engine.hash.Hash;
import dev.agentguard.engine.json.Json;
import java.io.File;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * One file for each session, shared by parallel hooks under a file lock. A file that is corrupt,
 * expired or of another version counts as empty.
 */
public final class FileStore implements SessionStore {
  private static final Duration LIFETIME = Duration.ofDays(1);
  private static final Duration LOCK_PATIENCE = Duration.ofSeconds(3);
  private static final int LARGEST = 4 << 20;

  // A file lock belongs to the whole process, so its threads must take turns before asking for one.
  private static final Object[] TURNS = Stream.generate(Object::new).limit(64).toArray();

  private final Path folder;

  /** A store under agentguard's own folder. */
  public FileStore(Path ownFolder) {
    this.folder = ownFolder.resolve("state").resolve("sessions");
  }

  @Override
  public SessionState read(String sessionId) {
    Path file = fileOf(sessionId);
    if (!file.toFile().isFile()) {
      return new SessionState();
    }
    synchronized (turnFor(file)) {
      try (FileChannel channel = FileChannel.open(file, StandardOpenOption.READ)) {
        lock(channel, true);
        return decode(contentOf(file, channel));
      } catch (IOException e) {
        return new SessionState();
      }
    }
  }

  @Override
  public <T> T update(String sessionId, Function<SessionState, T> change) throws IOException {
    Path file = fileOf(sessionId);
    synchronized (turnFor(file)) {
      try (FileChannel channel =
          SafeFiles.open(file, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
        lock(channel, false);
        byte[] before = contentOf(file, channel);
        SessionState state = decode(before);
        T result = change.apply(state);
        byte[] after = Json.write(state.toJson()).getBytes(UTF_8);
        if (!Arrays.equals(before, after)) {
          // Reading stops at the end of the first object, so dying before the cut loses nothing.
          SafeFiles.write(channel.position(0), after);
          channel.truncate(after.length);
        }
        return result;
      }
    }
  }

  @Override
  public void expire() {
    for (File file : Objects.requireNonNullElse(folder.toFile().listFiles(), new File[0])) {
      if (isExpired(file)) {
        file.delete();
      }
    }
  }

  private Path fileOf(String sessionId) {
    return folder.resolve(Hash.of(sessionId) + ".json");
  }

  private static Object turnFor(Path file) {
    return TURNS[Math.floorMod(file.getFileName().hashCode(), TURNS.length)];
  }

  /** Takes a lock that lasts until the channel is closed. */
  private static void lock(FileChannel channel, boolean shared) throws IOException {
    if (!SafeFiles.lock(channel, shared, LOCK_PATIENCE)) {
      throw new IOException("another process keeps the session's state locked");
    }
  }

  private static boolean isExpired(File file) {
    return System.currentTimeMillis() - file.lastModified() > LIFETIME.toMillis();
  }

  private static byte[] contentOf(Path file, FileChannel channel) throws IOException {
    return isExpired(file.toFile())
        ? new byte[0]
        : Channels.newInputStream(channel).readNBytes((int) Math.min(channel.size(), LARGEST));
  }

  private static SessionState decode(byte[] content) {
    try {
      return content.length == 0 ? new SessionState() : SessionState.fromJson(Json.read(content));
    } catch (IOException e) {
      return new SessionState();
    }
  }
}
