package dev.agentguard.engine.files;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;

/**
 * Streams text however it was saved: UTF-8 or UTF-16, with or without a byte order mark. A byte
 * that is not UTF-8 is taken as Windows-1252.
 */
public final class TextReader extends Reader {
  private static final int BLOCK = 4096;

  private final InputStream input;
  private final ByteBuffer bytes = ByteBuffer.allocate(BLOCK);
  private final CharBuffer chars = CharBuffer.allocate(BLOCK).flip();
  private final CharsetDecoder decoder;
  private boolean ended;

  /** Waits for the first two bytes, which tell the encoding. */
  public TextReader(InputStream input) throws IOException {
    byte[] start = input.readNBytes(2);
    this.input = input;
    this.decoder = TextFile.guessCharset(start).newDecoder();
    bytes.put(start).flip();
    if (fill() && chars.get(0) == '\uFEFF') {
      chars.position(1);
    }
  }

  @Override
  public int read(char[] into, int offset, int length) throws IOException {
    if (!chars.hasRemaining() && !fill()) {
      return -1;
    }
    int count = Math.min(length, chars.remaining());
    chars.get(into, offset, count);
    return count;
  }

  @Override
  public void close() throws IOException {
    input.close();
  }

  /** Waits for more input only while there is nothing to hand over. */
  private boolean fill() throws IOException {
    chars.clear();
    decode();
    while (chars.position() == 0 && !ended) {
      int count = input.read(bytes.compact().array(), bytes.position(), bytes.remaining());
      ended = count < 0;
      bytes.position(bytes.position() + Math.max(0, count)).flip();
      decode();
    }
    return chars.flip().hasRemaining();
  }

  /** No byte gives more than one character, so there is always room. */
  private void decode() {
    for (CoderResult result = decoder.decode(bytes, chars, ended);
        result.isError();
        result = decoder.decode(bytes, chars, ended)) {
      if (decoder.charset().equals(StandardCharsets.UTF_8)) {
        chars.put(new String(new byte[] {bytes.get()}, TextFile.legacyCharset()));
      } else {
        bytes.position(bytes.position() + Math.min(2, result.length()));
        chars.put('\uFFFD');
      }
    }
  }
}
