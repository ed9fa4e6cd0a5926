package dev.agentguard.engine.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * A text file's content, and what it takes to write it back the way it was saved.
 *
 * @param text the content without a byte order mark
 * @param charset its encoding
 * @param marked whether it began with a byte order mark
 */
public record TextFile(String text, Charset charset, boolean marked) {
  /** A file yet to be written. */
  public static final TextFile EMPTY = new TextFile("", UTF_8, false);

  private static final String MARK = "\uFEFF";

  /** Reads a file; see {@link #decode}. */
  public static TextFile read(Path file) throws IOException {
    return decode(Files.readAllBytes(file));
  }

  /** The start of a regular file; an empty string if there is none or it cannot be read. */
  public static String head(File file, int limit) {
    if (!file.isFile()) {
      return "";
    }
    try (InputStream input = new FileInputStream(file)) {
      return decode(input.readNBytes((int) Math.min(file.length(), limit))).text();
    } catch (IOException e) {
      return "";
    }
  }

  /**
   * Decodes UTF-8 or UTF-16, with or without a mark. Anything else is taken as Windows-1252, or as
   * Latin-1 if that would lose a byte.
   */
  public static TextFile decode(byte[] bytes) {
    Charset charset = guessCharset(bytes);
    try {
      String text = charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
      boolean marked = text.startsWith(MARK);
      return new TextFile(marked ? text.substring(1) : text, charset, marked);
    } catch (CharacterCodingException e) {
      String text = new String(bytes, legacyCharset());
      Charset latin = StandardCharsets.ISO_8859_1;
      return text.indexOf('\uFFFD') < 0
          ? new TextFile(text, legacyCharset(), false)
          : new TextFile(new String(bytes, latin), latin, false);
    }
  }

  /** Whether it is in a code page, and not in Unicode. */
  public boolean isLegacy() {
    return !charset.name().startsWith("UTF-");
  }

  static Charset legacyCharset() {
    return Charset.forName("windows-1252");
  }

  /** The line ending in use. */
  public String newline() {
    return text.contains("\r\n") ? "\r\n" : "\n";
  }

  /** Other content in this file's encoding. */
  public byte[] encode(String content) {
    return (marked ? MARK + content : content).getBytes(charset);
  }

  /** UTF-8 or UTF-16, as the first two bytes suggest. */
  public static Charset guessCharset(byte[] bytes) {
    if (bytes.length < 2) {
      return UTF_8;
    }
    if ((bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE) || (bytes[0] != 0 && bytes[1] == 0)) {
      return StandardCharsets.UTF_16LE;
    }
    if ((bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF) || (bytes[0] == 0 && bytes[1] != 0)) {
      return StandardCharsets.UTF_16BE;
    }
    return UTF_8;
  }
}
