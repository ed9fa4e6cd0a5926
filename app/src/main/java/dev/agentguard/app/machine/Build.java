package dev.agentguard.app.machine;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Objects;

/** This build of the program. */
public final class Build {
  private Build() {}

  /** The version, such as {@code 0.1.0}. */
  public static String version() {
    return resource("version.txt").strip();
  }

  /** A text that is packed with the program. */
  public static String resource(String name) {
    try (InputStream input = Build.class.getResourceAsStream("/dev/agentguard/app/" + name)) {
      return new String(Objects.requireNonNull(input, name).readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The jar that this process runs, which is its whole class path. */
  public static Path jar() {
    return Path.of(System.getProperty("java.class.path")).toAbsolutePath();
  }

  /** Tells builds apart by their jar. An installed copy has the stamp of its original. */
  public static String stamp(Path jar) {
    File file = jar.toFile();
    return file.length() + "-" + file.lastModified();
  }
}
