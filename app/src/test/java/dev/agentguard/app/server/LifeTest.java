package dev.agentguard.app.server;

import static org.assertj.core.api.Assertions.assertThat;

import dev.agentguard.app.endpoint.Endpoint;
import dev.agentguard.app.endpoint.RunFolder;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LifeTest {
  @TempDir Path own;

  @Test
  void aServerEndsWhenIdle() throws Exception {
    AtomicReference<Instant> now = new AtomicReference<>(Instant.EPOCH);
    Endpoint endpoint = Endpoint.create(1);
    RunFolder run = new RunFolder(own);
    run.publish(endpoint);
    Life life = new Life(endpoint, run, Duration.ofSeconds(60), now::get);
    now.set(Instant.ofEpochSecond(59));
    life.noteEvent(1);
    now.set(Instant.ofEpochSecond(118));
    assertThat(life.goesOn(Duration.ZERO)).isTrue();
    now.set(Instant.ofEpochSecond(119));
    assertThat(life.goesOn(Duration.ZERO)).isFalse();
  }
}
