package dev.agentguard.app.log;

import static org.assertj.core.api.Assertions.assertThat;

import dev.agentguard.engine.json.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LogFileTest {
  @TempDir Path folder;

  @Test
  void rotationKeepsThreeOlderFilesAndTheLastEntry() throws IOException {
    LogFile log = new LogFile(folder, "log", 20);
    for (int i = 1; i <= 10; i++) {
      log.append(Json.object("v", 1, "n", i));
    }
    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder("log.1.jsonl", "log.2.jsonl", "log.3.jsonl");
    assertThat(log.last().orElseThrow().number("n")).isEqualTo(10);
  }

  @Test
  void aTornLineIsPassedOver() throws IOException {
    LogFile log = new LogFile(folder, "log", 1000);
    Files.writeString(log.path(), "{\"v\":1,\"n\":1}\n{\"v\":1,\"n\"");
    assertThat(log.last().orElseThrow().number("n")).isEqualTo(1);
  }
}
