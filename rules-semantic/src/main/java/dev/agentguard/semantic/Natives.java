package dev.agentguard.semantic;

import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtLoggingLevel;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Unpacks and loads the native libraries, which would else go to the temp and home folders. */
final class Natives {
  private static @Nullable OrtEnvironment runtime;

  private Natives() {}

  static synchronized OrtEnvironment load(Path folder) throws IOException, OrtException {
    if (runtime == null) {
      String system = System.getProperty("os.name").toLowerCase(Locale.ROOT);
      String arch = System.getProperty("os.arch").replace("amd64", "x86_64");
      String platform = (system.startsWith("mac") ? "osx" : system) + "-" + arch;
      String onnx = "/ai/onnxruntime/native/" + platform.replace("x86_64", "x64") + "/";
      Path tokenizers = unpack("/native/lib/" + platform + "/cpu/", "tokenizers", folder);
      unpack(onnx, "onnxruntime", folder);
      unpack(onnx, "onnxruntime4j_jni", folder);
      System.load(tokenizers.toAbsolutePath().toString());
      System.setProperty("onnxruntime.native.path", folder.toAbsolutePath().toString());
      OrtEnvironment started =
          OrtEnvironment.getEnvironment(OrtLoggingLevel.ORT_LOGGING_LEVEL_FATAL);
      started.setTelemetry(false);
      removeTempFolder();
      runtime = started;
    }
    return runtime;
  }

  /** The runtime makes one even when it unpacks nothing, and the server runs no exit hooks. */
  private static void removeTempFolder() throws IOException {
    try {
      Field field = Class.forName("ai.onnxruntime.OnnxRuntime").getDeclaredField("tempDirectory");
      field.setAccessible(true);
      Files.deleteIfExists((Path) field.get(null));
    } catch (ReflectiveOperationException e) {
      throw new IOException("the jar holds another version of ONNX Runtime", e);
    }
  }

  private static Path unpack(String source, String library, Path folder) throws IOException {
    String name = System.mapLibraryName(library);
    Path file = folder.resolve(name);
    if (!holds(file, source + name)) {
      Path draft = Files.createTempFile(Files.createDirectories(folder), name, ".tmp");
      try (InputStream packed = open(source + name)) {
        Files.copy(packed, draft, StandardCopyOption.REPLACE_EXISTING);
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
    }
    return file;
  }

  /** A damaged library would crash the process, so every byte is compared. */
  private static boolean holds(Path file, String resource) throws IOException {
    try (InputStream packed = open(resource)) {
      if (!Files.isRegularFile(file)) {
        return false;
      }
      try (InputStream unpacked = Files.newInputStream(file)) {
        byte[] piece;
        do {
          piece = packed.readNBytes(1 << 16);
          if (!Arrays.equals(piece, unpacked.readNBytes(1 << 16))) {
            return false;
          }
        } while (piece.length > 0);
        return true;
      }
    }
  }

  private static InputStream open(String resource) throws IOException {
    InputStream packed = Natives.class.getResourceAsStream(resource);
    if (packed == null) {
      throw new IOException(
          "it runs only on Linux (x86-64 or Arm) and on macOS with Apple silicon");
    }
    return packed;
  }
}
