package dev.agentguard.quality.workflow;

import static dev.agentguard.quality.workflow.Sessions.CODE;
import static dev.agentguard.quality.workflow.Sessions.edited;
import static dev.agentguard.quality.workflow.Sessions.gate;
import static dev.agentguard.quality.workflow.Sessions.skill;
import static dev.agentguard.quality.workflow.Sessions.subagent;
import static org.assertj.core.api.Assertions.assertThat;

import dev.agentguard.api.SessionCall;
import dev.agentguard.api.Stop;
import dev.agentguard.api.ToolCall;
import dev.agentguard.api.Turn;
import dev.agentguard.testkit.Guard;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GatesTest {
  private static final String RULE = "workflow/gates";
  private static final String COMMIT = "git commit -am x";

  @Test
  void smallEditsAreTrivialUntilTheyAddUp() {
    Guard guard = edited(gate("commands: [make check]"), "a.py", "x\ny\nz", "x\nY\nz");
    guard.wrote("docs/guide.md", CODE).bash(COMMIT).passes();
    edited(guard, "b.py", "x", "1\n2\n3").bash(COMMIT).blocks(RULE);
    edited(guard.ran("make check", ""), "a.py", "x", "y").bash(COMMIT).passes();
    guard.failed("make check", "").bash(COMMIT).blocks(RULE);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "package.json",
        ".env",
        "Dockerfile",
        "requirements-dev.txt",
        "vite.config.ts",
        "locales/a.yml"
      })
  void configurationIsNeverTrivial(String file) {
    Guard guard =
        Sessions.with("gates", "{gates: [{commands: [make]}], trivial-files: ['locales/**']}");
    guard.wrote("locales/de.po", CODE).bash(COMMIT).passes();
    edited(guard, file, "1", "2").bash(COMMIT).blocks(RULE);
  }

  @Test
  void workFromOutsideTheSessionIsNotTrivial(@TempDir Path home) throws Exception {
    gate("commands: [make]").bash(COMMIT).blocks(RULE);
    Path project = Files.createDirectory(home.resolve("project")).toRealPath();
    ProcessBuilder init = new ProcessBuilder("git", "init", "-q").directory(project.toFile());
    init.environment().keySet().retainAll(Set.of("PATH"));
    assertThat(init.start().waitFor()).isZero();
    Guard guard = gate("commands: [make]").in(project, home).wrote("README.md", CODE);
    Files.writeString(project.resolve("README.md"), CODE);
    guard.bash(COMMIT).passes();
    Files.writeString(project.resolve("a.py"), CODE);
    guard.bash(COMMIT).blocks(RULE);
  }

  @Test
  void pathsNarrowAGate() {
    Guard guard = gate("commands: [make migrate], paths: ['db/**']").wrote("web/a.ts", CODE);
    guard.bash(COMMIT).passes();
    guard.wrote("db/1.sql", CODE).bash(COMMIT).blocks(RULE);
  }

  @Test
  void theFirstEditWaitsForItsSkill() {
    Guard guard = gate("before: edit, skills: [/brainstorming], per: commit");
    guard.write("a.py", CODE).blocks(RULE).says("brainstorming");
    guard.bash("echo x > a.py").blocks(RULE);
    guard.write("docs/design.md", CODE).passes();
    guard.write("/tmp/try.py", CODE).passes();
    guard.edit("a.py", "x", "y").passes();
    skill(guard, "powers:brainstorming").write("a.py", CODE).passes();
    guard.wrote("a.py", CODE).write("b.py", CODE).passes();
    guard.ran(COMMIT, "").write("b.py", CODE).blocks(RULE);
  }

  @Test
  void anEditGateLetsItsOwnStepsWrite() {
    Guard guard = gate("before: edit, commands: [make schema], agents: [planner]");
    guard.bash("make schema > schema.json").passes();
    guard.agent("planner").write("plan.json", CODE).passes();
    subagent(guard.agent(""), "planner", "").agent("planner").wrote("plan.json", CODE).agent("");
    guard.write("a.py", CODE).blocks(RULE).says("First run `make schema`.");
    guard.bash("make schema && echo x > a.py").passes();
  }

  @Test
  void aRequiredSubagentMayEditButNoOtherMay() {
    Guard guard = gate("agents: [simplifier]").wrote("a.py", CODE);
    guard.bash(COMMIT).blocks(RULE).says("simplifier");
    subagent(guard, "simplifier", "agentId: a1").agent("a1").wrote("a.py", CODE).agent("");
    guard.bash(COMMIT).passes();
    subagent(guard, "coder", "agentId: a2").agent("a2").wrote("a.py", CODE).agent("");
    guard.bash(COMMIT).blocks(RULE);
  }

  @Test
  void reviewsMustBeCleanInARow() {
    Guard guard = gate("reviews: 2").wrote("a.py", CODE);
    subagent(guard, "code-reviewer", "LGTM").bash(COMMIT).blocks(RULE).says("1 so far");
    subagent(guard, "code-reviewer", "A bug in line 3").bash(COMMIT).blocks(RULE).says("0 so far");
    subagent(subagent(guard, "Explore", "LGTM"), "code-reviewer", "LGTM").bash(COMMIT).blocks(RULE);
    skill(guard, "security-review").bash(COMMIT).passes();
    guard.wrote("a.py", CODE).bash(COMMIT).blocks(RULE).says("Verdict: clean");
  }

  @Test
  void aCommandCanReview() {
    Guard guard = gate("reviews: 2, reviewers: [semgrep ci]").wrote("a.py", CODE);
    guard
        .ran("semgrep ci", "")
        .failed("semgrep ci", "")
        .ran("semgrep ci", "")
        .bash(COMMIT)
        .blocks(RULE);
    guard.bash("semgrep ci && " + COMMIT).passes();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "I read it all.\n\n**Verdict:** Clean ✅\nagentId: a1\n<usage>total_tokens: 5</usage>",
        "No issues found. The change is small.\nIt has tests.",
        "<task-notification>\n"
            + "<result>Checked.\n"
            + "## Final verdict: approved</result>\n"
            + "</task-notification>"
      })
  void cleanReports(String report) {
    subagent(gate("reviews: 1").wrote("a.py", CODE), "reviewer", report).bash(COMMIT).passes();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "LGTM, but fix the leak",
        "Not approved",
        "Clean up the handler",
        "Clean-up is missing",
        "No issues in a.py\nb.py leaks",
        "LGTM\nVerdict: changes needed",
        "Style\nNo issues\nBugs: two"
      })
  void otherReports(String report) {
    subagent(gate("reviews: 1").wrote("a.py", CODE), "reviewer", report).bash(COMMIT).blocks(RULE);
  }

  @Test
  void aStopIsHeldOnlyInATurnThatEdited() {
    Guard guard = gate("before: stop, commands: [make check]");
    guard.stop("Why?", "Because.").passes();
    guard.turn(Turn.UNKNOWN).wrote("a.py", CODE).ran("ls; pwd", "").stop("Done.").blocks(RULE);
    guard.turn(Turn.UNKNOWN).ran("ls; pwd", "").stop("It is in a.py.").passes();
    subagent(guard.turn(Turn.UNKNOWN), "coder", "").agent("a1").wrote("b.py", CODE).agent("");
    guard.stop("Done again.").blocks(RULE);
    guard.ran("make check", "").retry("Checked.").passes();
  }

  @Test
  void aStopMayWaitForARequiredCommand() {
    Guard guard = gate("before: stop, commands: [make check]").wrote("a.py", CODE);
    guard.did(
        new ToolCall("Bash", Map.of("command", "make check")),
        SessionCall.Status.PENDING,
        "Running");
    guard.send(context -> new Stop(context, "Waiting.", false, true)).passes();
    guard.stop("Done.").blocks(RULE);
  }
}
