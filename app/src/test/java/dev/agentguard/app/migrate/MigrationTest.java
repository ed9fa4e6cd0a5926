package dev.agentguard.app.migrate;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.agentguard.app.Run;
import dev.agentguard.app.Sandbox;
import dev.agentguard.engine.catalog.Catalog;
import dev.agentguard.engine.json.Json;
import dev.agentguard.engine.match.TextPattern;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Converts a file with {@code init --from}, and has the engine judge calls under the result. */
class MigrationTest {
  @RegisterExtension final Sandbox box = new Sandbox();

  @Test
  void agentLintsRulesPacksAndOptionsTakeEffect() throws IOException {
    Run run =
        convert(
            "agentlint.yml",
            """
            severity: strict
            packs: [python, security]
            custom_rules_dir: .agentlint/rules
            rules:
              ignore_paths: ["gen/*.py"]
              max-file-size: {limit: 300, exempt_json_data: true}
              no-todo-left: false
              no-push-to-main: {enabled: true}
              no-skip-hooks: {severity: error}
              no-bare-except: {severity: error}
              a11y-image-alt: {severity: error}
              file-scope: {deny: ["private/*"], allow: ["src/*", "gen/*", "private/*"], deny_message: "no: # really"}
              cli-integration:
                commands:
                  - {name: ruff, command: "ruff check {file.path}", glob: "**/*.py"}
                  - {name: odd, command: "lint {file.stem}"}
            """);
    assertThat(List.of(run.out(), written()))
        .allSatisfy(
            text ->
                assertThat(text)
                    .contains(
                        "agentlint.yml:3: custom_rules_dir",
                        ":6: max-file-size.exempt_json_data",
                        "its pack, frontend, is off",
                        "the linter lint {file.stem}"));
    assertThat(run.out()).contains("agentguard trust", "have code/linter run");
    assertThat(written()).contains("profile: strict", "command: ruff check \"$1\"");
    assertThat(rule("code/large-file").at("/options/max-lines").asInt()).isEqualTo(300);
    Map.of(
            "evidence/new-todo",
            "off",
            "git/direct-push",
            "warn",
            "files/shell-write",
            "block",
            "frontend/missing-alt",
            "off",
            "infra/destroy",
            "ask")
        .forEach(
            (id, level) -> assertThat(rule(id).path("level").asText()).as(id).isEqualTo(level));
    assertThat(bash("git commit --no-verify -m x")).startsWith("block");
    assertThat(bash("cat private/a/b.txt")).contains("agentlint/denied-files", "no: # really");
    assertThat(write("lib/a.txt", "x")).contains("agentlint/allowed-files");
    String code = "try:\n    go()\nexcept:\n    log()\n";
    assertThat(write("src/a.py", code)).contains("python/bare-except");
    assertThat(write("gen/deep/a.py", code)).isEqualTo("pass");
  }

  @Test
  void everyRuleOfAgentLintHasAnEquivalentThatExistsOrAReason() throws IOException {
    Map<String, AgentLintRule> all = AgentLintRule.all();
    Run run =
        convert(
            "agentlint.yml",
            "rules:\n"
                + all.keySet().stream()
                    .map(id -> "  " + id + ": {severity: error}\n")
                    .collect(Collectors.joining()));
    for (AgentLintRule rule : all.values()) {
      assertThat(Catalog.installed().rules().keySet()).containsAll(rule.targets());
      assertThat(run.out()).contains(rule.whyNot());
      rule.targets()
          .forEach(id -> assertThat(rule(id).path("level").asText()).as(id).isEqualTo("block"));
    }
  }

  @Test
  void looseningWaitsForTrustAndSparesWhatAnotherRuleStillWants() throws IOException {
    Run run =
        convert(
            "agentlint.yml",
            "packs: [autopilot]\nrules:\n  no-destructive-commands: {enabled: false}\n");
    assertThat(run.out())
        .contains("agentguard trust", "lower git/reset-hard to off", "data/drop is not set to off");
    assertThat(rule("git/reset-hard").path("level").asText()).isEqualTo("ask");
    box.call("trust", "--yes");
    assertThat(rule("git/reset-hard").path("level").asText()).isEqualTo("off");
    assertThat(rule("data/drop").path("level").asText()).isEqualTo("ask");
  }

  @Test
  void exceptionsCoverTheirCommandsAlone() throws IOException {
    String grant =
        "- {id: a, rule_id: no-force-push, repository: %s, operation: git push -f origin %s,"
            + " expires_at: '2999-01-01T00:00:00Z', reason: Agreed}\n";
    Run run =
        convert(
            "agentlint.yml",
            "rules:\n"
                + "  package-publish-guard: {allow_operations: [{binary: npm, args_prefix:"
                + " [publish]}]}\n"
                + "exceptions:\n"
                + grant.formatted(Json.write(box.project()), "one")
                + grant.formatted("/elsewhere", "two"));
    box.call("trust", "--yes");
    assertThat(run.out()).contains("origin two: it is for a repository other than");
    assertThat(bash("git push -f origin one")).isEqualTo("pass");
    assertThat(bash("git push -f origin two")).contains("git/force-push");
    assertThat(bash("npm publish --tag next")).isEqualTo("pass");
    assertThat(bash("cargo publish")).contains("publish/package");
  }

  @Test
  void aFolderOfHookifyRulesBecomesYamlRules() throws IOException {
    hookify(
        "make",
        "event: bash\npattern: ^make\\s+clean\naction: block",
        "off: *no* &b\n\n  - \"x\" #1 \u001b");
    hookify("off", "enabled: false\nevent: bash\npattern: ls", "No.");
    hookify("ahead", "event: bash\npattern: ls(?! -l)", "No.");
    hookify(
        "ts",
        """
        event: file
        conditions:
          - field: file_path
            operator: ends_with
            pattern: .ts
          - field: new_text, operator: regex_match, pattern: [ab]{2,3}: x
          - field: content
            operator: not_contains
            pattern: KEEP\
        """,
        "Careful.");
    hookify("prompt", "event: prompt\npattern: \"deploy\\\\s+now\"", "Checklist.");
    hookify(
        "stop",
        "event: stop\n"
            + "action: block\n"
            + "conditions:\n"
            + "- field: transcript\n"
            + "  operator: not_contains\n"
            + "  pattern: npm test|pytest",
        "Test.");
    Run run = box.call("init", "--from", ".claude");
    assertThat(List.of(run.out(), written()))
        .allSatisfy(
            text ->
                assertThat(text)
                    .contains("hookify.ahead.local.md:4: the rule ahead: RE2 has no look-ahead"));
    assertThat(bash("MAKE  clean"))
        .startsWith("block hookify/make")
        .contains("off: *no* &b\n\n  - \"x\" #1");
    assertThat(bash("ls\nmake clean")).isEqualTo("pass");
    assertThat(write("a.ts", "ab: x // keep")).contains("hookify/ts");
    assertThat(write("a.ts", "ab: x // KEEP")).isEqualTo("pass");
    assertThat(write("a.tsx", "ab: x")).isEqualTo("pass");
    assertThat(judge("hook_event_name", "UserPromptSubmit", "prompt", "Deploy now"))
        .contains("hookify/prompt");
    assertThat(rule("hookify/stop").path("events").toString()).isEqualTo("[\"Stop\"]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ' ',
      value = {
        "a{,2}b\\Z aab",
        "(?#note)(?a)\\u00e9 É",
        "[[:a]x :x",
        "[]a]\\++ ]+",
        "(?P<n>a)[(?=] a=",
        "\\(?=a =a"
      })
  void pythonsSpellingsMatchInRe2(String pattern, String text) {
    TextPattern converted = TextPattern.regex(PythonRegex.toRe2(pattern));
    assertThat(converted.find(text)).contains(text);
    assertThat(converted.find("zzz")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"(?<!a)b", "(a)\\1", "a*+", "(?>a)", "(?x) a", "(a)?(?(1)b)", "(a", "a{5000}"})
  void whatRe2CannotDoIsListed(String pattern) throws IOException {
    Run run = convert("r.md", "---\nevent: bash\npattern: " + pattern + "\n---\nNo.");
    assertThat(run.out()).contains("Not carried over:", "r.md:3: the rule r: ");
    assertThat(written()).doesNotContain("hookify/r");
  }

  @Test
  void adaptiveGuardsProfileIsMergedWithItsBase() throws IOException {
    box.write(
        box.project().resolve("default.json"),
        """
        {"thresholds": {"complexity_min_score": 33, "depth_min_score": 44},
         "blocking_message_template": "Go deeper: {missing_aspects}"}\
        """);
    Run run =
        convert(
            "profiles/mine.json",
            "{\n"
                + "\t\"extends\": \"default\", \"max_retries\": 99, \"telemetry_enabled\": false,\n"
                + "\t\"thresholds\": {\"depth_min_score\": 61}}");
    assertThat(run.out()).contains("mine.json:2: max_retries: ", "from 0 to 8");
    assertThat(written())
        .contains("complexity-min: 33", "depth-min: 61", "Go deeper: {reason}", "log: 'off'");
  }

  @Test
  void anExistingFileStaysAndPrintWritesNothing() throws IOException {
    hookify("a", "event: bash\npattern: make", "No.");
    assertThat(box.call("init", "--user", "--from", ".").status()).isZero();
    assertThat(box.own().resolve("agentguard.yml")).content().contains("hookify/a:");
    box.write(box.project().resolve("agentguard.yml"), "# mine\n");
    Run refused = box.call("init", "--from", ".claude");
    assertThat(refused.status()).isOne();
    assertThat(refused.err()).contains("--print");
    assertThat(box.call("init", "--from", ".claude", "--print").out())
        .startsWith("# Converted")
        .contains("hookify/a-2:");
    assertThat(written()).isEqualTo("# mine\n");
    assertThat(box.project().resolve(".agentguard")).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "windows-1252"})
  void encodingsLineEndsAndLetterCaseMakeNoDifference(String charset) throws IOException {
    Map<String, String> files =
        Map.of(
            "a.md", "---\nevent: bash\naction: block\npattern: x\n---\n5 € – café\nb\n",
            "a.yml", "# café €\nseverity: strict\nrules:\n  no-todo-left: false\n",
            "a.json", "{\"profile\": \"strict\",\n\"blocking_message_template\": \"5 €\"}");
    for (Map.Entry<String, String> file : files.entrySet()) {
      Path path = box.write(box.project().resolve(file.getKey()), file.getValue());
      Run clean = box.call("init", "--print", "--from", file.getKey());
      String saved =
          Pattern.compile("event|block\\b|strict|no-todo-left|profile")
              .matcher(file.getValue())
              .replaceAll(word -> word.group().toUpperCase(Locale.ROOT));
      Files.writeString(
          path,
          (charset.equals("UTF-8") ? "\uFEFF" : "") + saved.replace("\n", " \r\n"),
          Charset.forName(charset));
      assertThat(clean.status()).isZero();
      assertThat(box.call("init", "--print", "--from", file.getKey())).isEqualTo(clean);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a.yml | rules:~  max-file-size: {limit: many} | a.yml:2: limit must be a whole number",
        "a.yml | severity: strict~severity: relaxed | a.yml:2: \"severity\" is already set",
        "a.yml | services: {} | a.yml: not an agentlint.yml",
        "a.json | {~\"max_retries\": 2,~} | a.json:3: not valid JSON",
        "a.json | {~\"max_retries\": \"x\"} | a.json:2: max_retries must be a whole number",
        "a.md | ---~event: bsh~--- | a.md:2: unknown event",
        "a.md | ---~pattern: “rm”~--- | a.md:2: pattern is in typographic quotes",
        "a.md | ---~pattern: rm | a.md:1: the header is not closed",
        "a.toml | x | a.toml: the name must end in"
      })
  void badInputNamesFileLineAndCause(String name, String text, String message) throws IOException {
    box.write(box.project().resolve(name), text.replace('~', '\n'));
    Run run = box.call("init", "--from", name);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(message);
    assertThat(box.project().resolve("agentguard.yml")).doesNotExist();
  }

  private Run convert(String name, String text) throws IOException {
    box.write(box.project().resolve(name), text);
    Run run = box.call("init", "--from", name);
    assertThat(run.status()).as(run.err()).isZero();
    return run;
  }

  private void hookify(String name, String header, String message) throws IOException {
    box.write(
        box.project().resolve(".claude/hookify." + name + ".local.md"),
        "---\nname: " + name + "\n" + header + "\n---\n\n" + message + "\n");
  }

  private String written() throws IOException {
    return Files.readString(box.project().resolve("agentguard.yml"));
  }

  private JsonNode rule(String id) {
    try {
      return box.call("rules", "--json").json().findParents("id").stream()
          .filter(rule -> rule.path("id").asText().equals(id))
          .findFirst()
          .orElseThrow();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private String bash(String command) throws IOException {
    return judge(
        "hook_event_name",
        "PreToolUse",
        "tool_name",
        "Bash",
        "tool_input",
        Map.of("command", command));
  }

  private String write(String path, String content) throws IOException {
    return judge(
        "hook_event_name",
        "PreToolUse",
        "tool_name",
        "Write",
        "tool_input",
        Map.of("file_path", box.project().resolve(path), "content", content));
  }

  /** The decision, then each finding's rule and message. */
  private String judge(Object... payload) throws IOException {
    JsonNode verdict =
        box.call(Json.write(Json.object(payload)).getBytes(UTF_8), "check", "--jsonl").json();
    StringJoiner text = new StringJoiner(" ").add(verdict.path("decision").asText());
    verdict
        .path("findings")
        .forEach(
            finding ->
                text.add(finding.path("rule").asText()).add(finding.path("message").asText()));
    return text.toString();
  }
}
