package dev.agentguard.engine.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Tells one state of a file or folder from another with a single system call.
 *
 * @param identity its inode, where the system has those
 * @param modified in nanoseconds since 1970
 */
public record Stamp(@Nullable Object identity, long size, long modified) {
  /** That of something that is not there, or cannot be looked at. */
  public static final Stamp MISSING = new Stamp(null, -1, 0);

  /** Longer than a tick of any file system's clock. */
  private static final long SETTLING_NANOS = 2_000_000_000L;

  /** The stamp as it is now. Links are followed. */
  public static Stamp of(Path path) {
    try {
      BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
      return new Stamp(
          attributes.fileKey(),
          attributes.size(),
          attributes.lastModifiedTime().to(TimeUnit.NANOSECONDS));
    } catch (IOException e) {
      return MISSING;
    }
  }

  // The methods that a record would get cost a cold JVM tens of milliseconds to link.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Stamp stamp
        && size == stamp.size
        && modified == stamp.modified
        && Objects.equals(identity, stamp.identity);
  }

  @Override
  public int hashCode() {
    return Long.hashCode(modified);
  }

  /** Whether any further change is sure to give another stamp. */
  public boolean isSettled() {
    return TimeUnit.MILLISECONDS.toNanos(System.currentTimeMillis()) - modified > SETTLING_NANOS;
  }
}
