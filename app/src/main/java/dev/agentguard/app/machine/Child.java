package dev.agentguard.app.machine;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Runs another program for a limited time. */
public final class Child {
  private Child() {}

  /** Its standard output; empty if it fails, cannot be started or takes too long. */
  public static Optional<String> run(ProcessBuilder builder, String input, Duration patience) {
    try {
      Process process = builder.redirectError(ProcessBuilder.Redirect.DISCARD).start();
      try {
        FutureTask<byte[]> output = new FutureTask<>(() -> exchange(process, input));
        Thread reader = new Thread(output);
        reader.setDaemon(true);
        reader.start();
        String text = new String(output.get(patience.toMillis(), TimeUnit.MILLISECONDS), UTF_8);
        return process.exitValue() == 0 ? Optional.of(text) : Optional.empty();
      } finally {
        process.destroyForcibly();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return Optional.empty();
    } catch (IOException | ExecutionException | TimeoutException e) {
      return Optional.empty();
    }
  }

  private static byte[] exchange(Process process, String input)
      throws IOException, InterruptedException {
    try (OutputStream stdin = process.getOutputStream()) {
      stdin.write(input.getBytes(UTF_8));
    }
    byte[] output = process.getInputStream().readAllBytes();
    process.waitFor();
    return output;
  }
}
