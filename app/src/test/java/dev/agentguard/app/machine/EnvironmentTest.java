package dev.agentguard.app.machine;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EnvironmentTest {
  @ParameterizedTest
  @CsvSource({
    "/c/Users/me,c:/Users/me",
    "/cygdrive/d,d:/",
    "/tmp/x,/tmp/x",
    "C:\\Users\\me,C:\\Users\\me"
  })
  void aPathOfGitBashBecomesOneOfWindows(String given, String meant) {
    assertThat(Environment.fromGitBash(given)).isEqualTo(meant);
  }
}
