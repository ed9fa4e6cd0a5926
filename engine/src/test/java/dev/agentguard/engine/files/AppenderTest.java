package dev.agentguard.engine.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AppenderTest {
  @TempDir Path folder;

  @Test
  void followsAFileThatIsRotatedOrDeleted() throws IOException {
    Path file = folder.resolve("log");
    Appender appender = new Appender(file);
    assertThat(appender.append("one")).isEqualTo(4);
    Files.move(file, folder.resolve("old"));
    appender.append("two");
    assertThat(file).hasContent("two\n");
    Files.delete(file);
    appender.append("three");
    appender.close();
    assertThat(folder.resolve("old")).hasContent("one\n");
    assertThat(file).hasContent("three\n");
  }
}
