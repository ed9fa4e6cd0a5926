package dev.agentguard.engine.json;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The lines of a file from some offset on, as bytes in the file's own encoding. */
public final class ForwardLines implements Closeable {
  private static final int LONGEST = 64 << 20;

  private final InputStream input;
  private final LineBreak lineBreak;
  private byte[] buffer = new byte[256 << 10];
  private int start;
  private int filled;
  private int scanned;
  private long offset;

  /** Opens a file. */
  public ForwardLines(Path file, long from) throws IOException {
    try (InputStream head = Files.newInputStream(file)) {
      this.lineBreak = LineBreak.of(head.readNBytes(2));
    }
    FileChannel channel = FileChannel.open(file);
    this.input = Channels.newInputStream(channel.position(from));
    this.offset = from;
  }

  /** The next line that has its line break, without that; null if there is none, or none yet. */
  public byte @Nullable [] next() throws IOException {
    int end = lineBreak.firstIn(buffer, start, filled);
    while (end < 0) {
      if (!fill()) {
        return null;
      }
      end = lineBreak.firstIn(buffer, scanned, filled);
    }
    byte[] line = Arrays.copyOfRange(buffer, start, end);
    offset += end + lineBreak.width() - start;
    start = end + lineBreak.width();
    return line;
  }

  /** What follows the last line break, once {@link #next} has found no more. */
  public byte[] rest() {
    return Arrays.copyOfRange(buffer, start, filled);
  }

  /** Where the next line starts. */
  public long offset() {
    return offset;
  }

  @Override
  public void close() throws IOException {
    input.close();
  }

  /** Of a line that is too long to hold, only the end is kept. */
  private boolean fill() throws IOException {
    if (filled - start >= LONGEST) {
      offset += filled - start;
      start = filled;
    }
    byte[] into = filled - start == buffer.length ? new byte[2 * buffer.length] : buffer;
    System.arraycopy(buffer, start, into, 0, filled - start);
    buffer = into;
    filled -= start;
    start = 0;
    scanned = filled - filled % lineBreak.width();
    int count = input.read(buffer, filled, buffer.length - filled);
    filled += Math.max(0, count);
    return count > 0;
  }
}
