package dev.agentguard.engine.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Adds lines to a file that others append to, rotate or delete. It keeps the file open meanwhile.
 */
public final class Appender {
  private final Path path;
  private @Nullable OutputStream output;
  private @Nullable Object identity;
  private long end = -1;

  /** An appender that creates the file, for the owner alone, when it first writes. */
  public Appender(Path path) {
    this.path = path;
  }

  /**
   * Adds a line in one write, so that those of parallel hooks do not mix, and returns the new size.
   */
  public synchronized long append(String line) throws IOException {
    Stamp stamp = output == null ? Stamp.MISSING : Stamp.of(path);
    OutputStream open = output;
    if (open == null || identity == null || !identity.equals(stamp.identity())) {
      close();
      SafeFiles.create(path);
      // Stamped first: should the file be replaced just now, the next line opens it again.
      stamp = Stamp.of(path);
      open = new FileOutputStream(path.toFile(), true);
      output = open;
      identity = stamp.identity();
    }
    byte[] bytes =
        ((stamp.size() != end && isTorn(stamp.size()) ? "\n" : "") + line + "\n").getBytes(UTF_8);
    open.write(bytes);
    if (identity == null) {
      // Windows has no inodes, and cannot rename a file that is open.
      close();
    }
    end = stamp.size() + bytes.length;
    return end;
  }

  /**
   * Whether the last line lacks its end, as after a full disk, and would take the next one with it.
   */
  private boolean isTorn(long size) {
    try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "r")) {
      file.seek(Math.max(0, size - 1));
      int last = file.read();
      return size > 0 && last >= 0 && last != '\n';
    } catch (IOException e) {
      return false;
    }
  }

  /** Lets go of the file until the next line. */
  public synchronized void close() throws IOException {
    OutputStream open = output;
    output = null;
    if (open != null) {
      open.close();
    }
  }
}
