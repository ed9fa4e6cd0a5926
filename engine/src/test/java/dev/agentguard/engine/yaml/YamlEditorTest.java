package dev.agentguard.engine.yaml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class YamlEditorTest {
  /**
   * Each row sets rules: a/b: min to 7, or with two keys the level of a/b to ask. ⏎ is a line
   * break.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      quoteCharacter = '§',
      textBlock =
          """
          3 → # Mine 🙂⏎ → # Mine 🙂⏎rules:⏎  a/b:⏎    min: 7⏎
          3 → # 🙂⏎rules:⏎    A/B:⏎        min: 3  # why⏎ → # 🙂⏎rules:⏎    A/B:⏎        min: 7  # why⏎
          3 → rules:⏎  # none yet⏎retries: 1⏎ → rules:⏎  a/b:⏎    min: 7⏎  # none yet⏎retries: 1⏎
          3 → rules:⏎  c/d:⏎    x: [1]  # last⏎⏎# End⏎ → rules:⏎  c/d:⏎    x: [1]  # last⏎  a/b:⏎    min: 7⏎⏎# End⏎
          3 → rules:⏎  a/b: warn # soft⏎ → rules:⏎  a/b: {level: warn, min: 7} # soft⏎
          3 → rules: {c/d: off} → rules: {a/b: {min: 7}, c/d: off}
          3 → {retries: 1} → {rules: {a/b: {min: 7}}, retries: 1}
          3 → rules: {} → rules: {a/b: {min: 7}}
          2 → rules:⏎  a/b: block⏎ → rules:⏎  a/b: ask⏎
          2 → rules:⏎  a/b:⏎    message: |⏎      Text⏎retries: 1 → rules:⏎  a/b:⏎    message: |⏎      Text⏎    level: ask⏎retries: 1
          """)
  void onlyTheValueChanges(int keys, String before, String after) {
    for (String newline : List.of("\n", "\r\n")) {
      String changed =
          YamlEditor.set(
              before.replace("⏎", newline),
              List.of("rules", "a/b", "min").subList(0, keys),
              keys == 3 ? "7" : "ask");
      assertThat(changed).isEqualTo(after.replace("⏎", newline));
    }
  }

  @Test
  void aBrokenFileOrAnAliasIsLeftAlone() {
    assertThatThrownBy(() -> YamlEditor.set("a: [1", List.of("b"), "2"))
        .hasMessageContaining("line 1");
    assertThatThrownBy(() -> YamlEditor.set("a: &x {n: 1}\nb: *x", List.of("b", "n"), "2"))
        .hasMessageContaining("alias");
  }
}
