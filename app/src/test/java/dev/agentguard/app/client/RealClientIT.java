package dev.agentguard.app.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.agentguard.app.Payloads;
import dev.agentguard.app.Run;
import dev.agentguard.app.Sandbox;
import dev.agentguard.app.log.Logs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.IntFunction;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Drives the real Claude Code, with agentguard installed, against a scripted model. */
class RealClientIT {
  private static final String CLIENT = System.getProperty("claude", "");
  private static final String SHALLOW = "Add an index.";
  private static final String THOROUGH =
      """
      The planner most likely dropped the index on `created_at` because `pg_upgrade` does not carry \
      statistics over to PostgreSQL 16. Run `ANALYZE invoices`, then compare `EXPLAIN (ANALYZE, BUFFERS)` \
      for the query in `InvoiceExporter.run()`.

      Keyset pagination asks for `WHERE (created_at, id) > ($1, $2) ORDER BY created_at, id LIMIT 5000`. \
      Every page is a short statement, so it works behind PgBouncer in transaction mode and can resume \
      after a crash. A server-side cursor reads one consistent snapshot, but it pins a connection for all \
      4 million rows and holds back vacuum meanwhile.

      Take keyset pagination in src/billing/export.py. After the rollout, monitor the time per page, \
      sequential scans in `pg_stat_user_tables`, and clients waiting in the pool.
      """;

  @RegisterExtension final Sandbox box = new Sandbox();

  private record Session(List<String> requests, String events) {}

  @BeforeEach
  void install() throws IOException {
    String absent =
        "Skipping a test with the real Claude Code: name its executable with -Dclaude=PATH.";
    if (CLIENT.isEmpty()) {
      System.err.println(absent);
    }
    assumeTrue(!CLIENT.isEmpty(), absent);
    assertThat(Path.of(CLIENT)).isExecutable();
    assertThat(box.launch("install").status()).isZero();
  }

  @Test
  void aShallowAnswerIsSentBackAndTheModelGetsTheReason() throws IOException {
    Session session = converse(Payloads.COMPLEX_PROMPT, turn -> turn == 0 ? SHALLOW : THOROUGH);
    assertThat(session.requests()).hasSize(2);
    assertThat(session.requests().get(1))
        .contains("agentguard (depth/shallow-answer): ", "only your last message");
    assertThat(session.events()).doesNotContain("still objects");
  }

  @Test
  void aTrivialPromptIsLeftAlone() throws IOException {
    Session session = converse("Thanks!", turn -> "You are welcome.");
    assertThat(session.requests()).singleElement().asString().doesNotContain("agentguard (");
    assertThat(new Logs(box.own()).lastDecision().orElseThrow().text("decision")).isEqualTo("pass");
  }

  @Test
  void aModelThatRepeatsItselfIsReleasedEarly() throws IOException {
    Session session = converse(Payloads.COMPLEX_PROMPT, turn -> SHALLOW);
    assertThat(session.requests()).hasSize(2);
    assertThat(session.events()).contains("added almost nothing");
  }

  @Test
  void aModelThatNeverImprovesIsReleasedWithinTheBudgetInSpiteOfToolCalls() throws IOException {
    box.write(
        box.project().resolve("agentguard.yml"), "rules: {depth/shallow-answer: {depth-min: 100}}");
    Session session =
        converse(Payloads.COMPLEX_PROMPT, turn -> turn % 2 == 0 ? SHALLOW : bash("echo " + turn));
    assertThat(session.requests()).hasSize(5);
    assertThat(session.events()).contains("retry budget of 2 is used up");
  }

  @Test
  void theFourthAttemptAtAFailingCommandDoesNotRun() throws IOException {
    box.write(
        box.project().resolve("agentguard.yml"),
        "rules: {loops/repeated-failure: {pause-seconds: 600}}");
    Session session =
        converse(
            "Go on.", turn -> turn < 4 ? bash("echo ran >> runs.txt; cat missing.txt") : "Done.");
    assertThat(box.project().resolve("runs.txt")).content().hasLineCount(3);
    assertThat(session.requests().get(4)).contains("agentguard (loops/repeated-failure)");
  }

  private Session converse(String prompt, IntFunction<Object> script) throws IOException {
    try (MockApi api = new MockApi(script)) {
      Map<String, String> variables = box.variables();
      List.of("CLAUDE_CODE_TMPDIR", "XDG_RUNTIME_DIR")
          .forEach(name -> variables.put(name, box.root().toString()));
      List.of(
              "DISABLE_TELEMETRY",
              "DISABLE_ERROR_REPORTING",
              "DISABLE_AUTOUPDATER",
              "CLAUDE_CODE_DISABLE_NONESSENTIAL_TRAFFIC")
          .forEach(name -> variables.put(name, "1"));
      // The proxy keeps any other request of the client on this machine too.
      List.of("ANTHROPIC_BASE_URL", "HTTPS_PROXY").forEach(name -> variables.put(name, api.url()));
      variables.put("NO_PROXY", "127.0.0.1");
      variables.put("ANTHROPIC_API_KEY", "made-up-" + UUID.randomUUID());
      variables.put("CLAUDE_CONFIG_DIR", box.settings().getParent().toString());
      variables.put("AGENTGUARD_HOME", box.own().toString());
      Run run =
          box.run(
              prompt.getBytes(UTF_8),
              CLIENT,
              "-p",
              "--output-format",
              "stream-json",
              "--verbose",
              "--include-hook-events",
              "--allowedTools",
              "Bash");
      assertThat(run.status()).as(run.out() + run.err()).isZero();
      return new Session(api.requests(), run.out());
    }
  }

  private static Object bash(String command) {
    return Map.of("tool", "Bash", "input", Map.of("command", command));
  }
}
