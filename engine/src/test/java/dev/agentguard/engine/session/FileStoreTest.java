package dev.agentguard.engine.session;

import static org.assertj.core.api.Assertions.assertThat;

import dev.agentguard.api.ToolCall;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FileStoreTest {
  @TempDir Path own;

  @Test
  void parallelChangesAreAllKept() throws Exception {
    ExecutorService pool = Executors.newFixedThreadPool(8);
    List<Callable<Boolean>> changes =
        IntStream.range(0, 100).<Callable<Boolean>>mapToObj(i -> () -> tell("note " + i)).toList();
    pool.invokeAll(changes);
    pool.shutdown();
    for (Callable<Boolean> again : changes) {
      assertThat(again.call()).isFalse();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "{\"v\":1,\"told\":[\"no",
        "\0\0\0\0\1",
        "[]",
        "{\"v\":1,\"told\":7,\"calls\":[3],\"budgets\":{\"a\":[]}}",
        "{\"v\":99,\"told\":[\"note\"]}"
      })
  void corruptStateStartsAfresh(String content) throws IOException {
    tell("note");
    Files.writeString(file(), content);
    assertThat(tell("note")).isTrue();
    assertThat(tell("note")).isFalse();
  }

  @Test
  void stateExpires() throws IOException {
    tell("note");
    Path file = file();
    new FileStore(own).expire();
    assertThat(file).exists();
    Files.setLastModifiedTime(file, FileTime.from(Instant.now().minus(Duration.ofDays(2))));
    new FileStore(own).expire();
    assertThat(file).doesNotExist();
  }

  @Test
  void stateIsPrivateAndHoldsNoText() throws IOException {
    FinishedCall call =
        new FinishedCall(
            new ToolCall("Bash", Map.of("command", "echo pineapple")), "pineapple", true);
    new FileStore(own)
        .update(
            "../../escape",
            state -> {
              call.addTo(state.calls(), "agent", 1, 2);
              return true;
            });
    assertThat(file()).content().contains("\"failed\":true").doesNotContain("pineapple");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file())))
        .isEqualTo("rw-------");
  }

  private boolean tell(String note) throws IOException {
    return new FileStore(own).update("session", state -> state.tell(note));
  }

  private Path file() throws IOException {
    try (Stream<Path> files = Files.list(own.resolve("state/sessions"))) {
      return files.findFirst().orElseThrow();
    }
  }
}
