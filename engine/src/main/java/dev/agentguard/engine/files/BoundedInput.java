package dev.agentguard.engine.files;

import java.io.IOException;
import java.io.InputStream;

/** A stream that ends after a number of bytes, if its source has not ended by then. */
public final class BoundedInput extends InputStream {
  private final InputStream source;
  private long left;

  /** Closing this stream leaves the source open. */
  public BoundedInput(InputStream source, long limit) {
    this.source = source;
    this.left = limit;
  }

  /** How many more bytes may be read. */
  public long left() {
    return left;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    int count = left == 0 ? -1 : source.read(buffer, offset, (int) Math.min(length, left));
    left -= Math.max(count, 0);
    return count;
  }
}
