package dev.agentguard.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.agentguard.app.Payloads;
import dev.agentguard.app.Run;
import dev.agentguard.app.Sandbox;
import dev.agentguard.engine.json.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Pack files, {@code test}, exceptions and trust, through the commands. */
class OwnRulesTest {
  private static final String PACK =
      """
      rules:
        no-rm:
          when: {command: rm}
          level: block
          message: Keep it.
          instead: trash x
          examples: {match: [rm x], pass: [echo rm]}
      """;

  @RegisterExtension final Sandbox box = new Sandbox();

  @Test
  void aProjectsPackFileNeedsNoTrustAndCanBeTuned() throws IOException {
    Files.write(
        box.write(box.project().resolve(".agentguard/rules/House.YAML"), ""),
        PACK.replace("\n", "\r\n").getBytes("UTF-16"));
    assertThat(box.call("check", "rm x").out())
        .contains("block", "house/no-rm", "Keep it. Instead: trash x");
    assertThat(box.call("test"))
        .isEqualTo(new Run(0, "ok    house/no-rm\n3 passed, 0 failed\n", ""));
    box.write(box.project().resolve("agentguard.local.yml"), "packs: {house: off}");
    assertThat(box.call("check", "rm x")).isEqualTo(new Run(0, "pass: no rule objects.\n", ""));
  }

  @Test
  void testNamesTheFileAndLineOfAFailure() throws IOException {
    Path file = box.write(box.own().resolve("rules/house.yml"), PACK.replace("echo rm", "sudo rm"));
    Run run = box.call("test");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out()).contains(file + ":7: house/no-rm: pass \"sudo rm\" is matched");
    box.write(file, PACK.replace("when", "wen"));
    assertThat(box.call("test", "--json").out()).contains("\"passed\":false", "house.yml:3");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "rules: {house/no-rm: warn}",
        "packs: {house: off}",
        "exceptions: [{rule: '*', reason: Ours}]"
      })
  void looseningTakesTrustThatOutlastsOtherChanges(String loosening) throws IOException {
    box.write(box.own().resolve("rules/house.yml"), PACK);
    Path config = box.write(box.project().resolve("agentguard.yml"), loosening);
    assertThat(box.call("check", "rm x").err()).contains("until you run `agentguard trust`");
    assertThat(box.call("trust").status()).isEqualTo(1);
    assertThat(box.call("check", "rm x").status()).isEqualTo(1);

    assertThat(box.call("y\n".getBytes(UTF_8), "trust").status()).isZero();
    box.write(config, "# A teammate\nprofile: strict\n" + loosening);
    assertThat(box.call("check", "rm x").status()).isZero();
    assertThat(box.call("trust", "--list").out()).contains(box.project().toString());

    assertThat(box.call("trust", "--revoke").out()).contains("no longer trusted");
    assertThat(box.call("check", "rm x").status()).isEqualTo(1);
  }

  @Test
  void aChangedEntryNeedsTrustAgain() throws IOException {
    box.write(box.own().resolve("rules/house.yml"), PACK);
    Path config =
        box.write(
            box.project().resolve("agentguard.yml"),
            "exceptions: [{rule: house/no-rm, paths: [x], reason: Ours}]");
    box.call("trust", "--yes");
    assertThat(box.call("check", "rm x").status()).isZero();
    box.write(config, Files.readString(config).replace("[x]", "[x, y]"));
    assertThat(box.call("check", "rm x").status()).isEqualTo(1);
  }

  @Test
  void aRuleThatTheUserRaisedToBlockKeepsItsLevelAndItsWords() throws IOException {
    box.write(box.own().resolve("rules/house.yml"), PACK.replace("level: block", "level: warn"));
    box.write(box.own().resolve("agentguard.yml"), "rules: {house/no-rm: block}");
    for (String tuning : List.of("off", "{message: Routine}")) {
      box.write(box.project().resolve("agentguard.yml"), "rules: {house/no-rm: " + tuning + "}");
      assertThat(box.call("check", "rm x").out()).startsWith("block").contains("Keep it.");
    }
  }

  @Test
  void anUntrustedJarHidesNoMistakeInAKnownPack() throws IOException {
    box.write(box.project().resolve(".agentguard/rules/a.jar"), "anything");
    box.write(box.project().resolve(".agentguard/rules/house.yml"), PACK);
    box.write(box.project().resolve("agentguard.yml"), "rules: {jar/rule: ask, house/no-rn: ask}");
    assertThat(box.call("rules").err())
        .contains("unknown rule \"house/no-rn\"")
        .doesNotContain("jar/rule");
  }

  @Test
  void trustEndsFromASubfolderAndWhenNothingNeedsIt() throws IOException {
    Path config = box.write(box.project().resolve("agentguard.yml"), "on-error: pass");
    box.call("trust", "--yes");
    assertThat(box.call("trust", "--revoke", "src").out()).contains("no longer trusted");
    box.call("trust", "--yes");
    box.write(config, "");
    box.call("trust");
    assertThat(box.call("trust", "--list", "--json").json().path("projects")).isEmpty();
  }

  @Test
  void aProjectsRulesRunAfterTheUsers() throws IOException {
    box.write(box.own().resolve("rules/z.yml"), PACK);
    box.write(box.project().resolve(".agentguard/rules/a.yml"), PACK);
    assertThat(box.call("check", "rm x").out()).containsSubsequence("z/no-rm", "a/no-rm");
  }

  @Test
  void aProjectCannotRedefineAUsersRule() throws IOException {
    box.write(box.own().resolve("rules/house.yml"), PACK);
    box.write(
        box.project().resolve(".agentguard/rules/house.yml"),
        PACK.replace("command: rm", "command: other"));
    Run run = box.call("check", "rm x");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("the id house/no-rm is taken");
  }

  @Test
  void anExpiredExceptionIsShown() throws IOException {
    box.write(
        box.project().resolve("agentguard.yml"),
        "exceptions:\n  - {rule: 'loops/*', reason: Flaky, until: 2020-01-31}");
    assertThat(box.call("rules").out()).contains("loops/*: Flaky (expired after 2020-01-31");
    assertThat(box.call("doctor").out())
        .contains("agentguard.yml:2: the exception for loops/* expired");
  }

  @Test
  void doctorShowsWhatWaitsForTrustBesideAnError() throws IOException {
    box.write(box.own().resolve("agentguard.yml"), "profile: nonsense");
    box.write(box.project().resolve("agentguard.yml"), "rules: {git/reset-hard: off}");
    assertThat(box.call("doctor").out())
        .containsPattern("problem +config .*nonsense")
        .containsPattern("note +config ")
        .contains("agentguard trust");
  }

  @Test
  void earlierCanLookAtTheWholeSession() throws IOException {
    String rule = "{level: block, message: x, when: {earlier: {in: %s, tool: WebFetch}}}";
    box.write(
        box.project().resolve("agentguard.yml"),
        "rules: {t/turn: "
            + rule.formatted("turn")
            + ", t/session: "
            + rule.formatted("session")
            + "}");
    String prompt = Json.write(Map.of("type", "user", "message", Map.of("content", "Go"))) + "\n";
    String fetch =
        Json.write(
                Map.of(
                    "type",
                    "assistant",
                    "message",
                    Map.of("content", List.of(Map.of("type", "tool_use", "name", "WebFetch")))))
            + "\n";
    Path transcript = box.write(box.root().resolve("t.jsonl"), prompt + fetch + prompt);
    byte[] payload =
        Payloads.event("PreToolUse", "tool_name", "Read", "transcript_path", transcript)
            .getBytes(UTF_8);
    assertThat(box.call(payload, "check", "--jsonl").json().findValuesAsText("rule"))
        .containsExactly("t/session");
  }

  @Test
  void initWiresInTheSchema() throws IOException {
    box.call("init");
    String schema =
        Files.readAllLines(box.project().resolve("agentguard.yml")).get(0).split("=")[1];
    assertThat(box.project().resolve(schema))
        .hasSameTextualContentAs(Sandbox.CHECKOUT.resolve("docs/agentguard.schema.json"));
  }
}
