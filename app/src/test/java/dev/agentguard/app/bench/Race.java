package dev.agentguard.app.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.agentguard.app.Sandbox;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/** Times whole processes in turns, so that a change in the machine's load falls on all alike. */
final class Race {
  private final Sandbox box;
  private final List<Runner> runners = new ArrayList<>();

  private record Runner(
      String name, IntFunction<String> input, Object[] command, List<Double> millis) {
    double percentile(int percent) {
      return millis.stream().sorted().toList().get(millis.size() * percent / 100);
    }
  }

  Race(Sandbox box) {
    this.box = box;
  }

  Race add(String name, IntFunction<String> input, Object... command) {
    runners.add(new Runner(name, input, command, new ArrayList<>()));
    return this;
  }

  /** Prints each median, also as a multiple of the first runner's. */
  void run(String title, int rounds) throws IOException {
    for (int round = 0; round < rounds; round++) {
      for (Runner runner : runners) {
        runner.millis().add(time(runner.input().apply(round).getBytes(UTF_8), runner.command()));
      }
    }
    System.out.println(title + ", " + rounds + " runs each");
    for (Runner runner : runners) {
      double median = runner.percentile(50);
      System.out.printf(
          "  %-20s median %7.2f ms  p95 %7.2f ms  %6.2fx%n",
          runner.name(), median, runner.percentile(95), median / runners.get(0).percentile(50));
    }
  }

  private double time(byte[] input, Object[] command) throws IOException {
    ProcessBuilder builder = box.builder(command).redirectError(ProcessBuilder.Redirect.DISCARD);
    long start = System.nanoTime();
    Process process = builder.start();
    try (OutputStream stdin = process.getOutputStream()) {
      stdin.write(input);
    } catch (IOException e) {
      // The empty script may have ended already.
    }
    process.getInputStream().readAllBytes();
    double millis = (System.nanoTime() - start) / 1e6;
    assertThat(process.onExit().join().exitValue()).isZero();
    return millis;
  }
}
