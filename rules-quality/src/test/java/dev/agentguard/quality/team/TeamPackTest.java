package dev.agentguard.quality.team;

import static org.assertj.core.api.Assertions.assertThat;

import dev.agentguard.api.Notification;
import dev.agentguard.api.SessionCall;
import dev.agentguard.api.SubagentStart;
import dev.agentguard.api.TaskCompleted;
import dev.agentguard.api.TeammateIdle;
import dev.agentguard.api.ToolCall;
import dev.agentguard.testkit.Guard;
import dev.agentguard.testkit.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TeamPackTest {
  private final Guard guard = Guard.with(new TeamPack()).config("packs: {team: on}");
  @TempDir Path project;

  private Guard running(String rule) {
    return Guard.with(new TeamPack()).in(project, project).config("rules:\n  team/" + rule);
  }

  private static Result complete(Guard guard, String subject) {
    return guard.send(context -> new TaskCompleted(context, "1", subject, ""));
  }

  @Test
  void withoutOptionsNothingRuns() {
    complete(guard, "Docs").passes();
    guard.stop("Hi", "Hello").passes();
    Guard.with(new TeamPack()).send(context -> new SubagentStart(context, "Explore")).passes();
  }

  @Test
  void aTaskStaysOpenWithinTheBudget() throws IOException {
    Guard checked =
        running("task-checks: {commands: ['true', cat built, touch after], subjects: ['Build*']}");
    complete(checked, "Research").passes();
    complete(checked, "Build it")
        .blocks("team/task-checks")
        .says("`cat built` failed with exit code 1");
    complete(checked, "Build it").blocks("team/task-checks").says("No such file");
    complete(checked, "Build it").passes().says("used up");
    assertThat(project.resolve("after")).doesNotExist();
    Files.writeString(project.resolve("built"), "");
    assertThat(complete(checked, "Build it").passes().text()).isEmpty();
    assertThat(project.resolve("after")).exists();
  }

  @Test
  void aTeammateIsCheckedByName() {
    Guard checked =
        running(
            "idle-checks: {commands: ['test $AGENTGUARD_TEAMMATE = dev-a'], teammates: ['dev-*']}");
    checked.send(context -> new TeammateIdle(context, "dev-a", "t")).passes();
    checked.send(context -> new TeammateIdle(context, "reader", "t")).passes();
    checked.send(context -> new TeammateIdle(context, "dev-b", "t")).blocks("team/idle-checks");
  }

  @Test
  void aNotificationGetsItsTextAsData() {
    String text = "'; touch made; '$(touch made)`touch made`";
    Guard notifying =
        running(
            "notify: {types: ['perm*'], command: 'cat > in; printf %s \"$AGENTGUARD_MESSAGE\" >"
                + " var'}");
    notifying.send(context -> new Notification(context, "permission_prompt", text)).passes();
    notifying.send(context -> new Notification(context, "idle_prompt", "other")).passes();
    assertThat(project.resolve("in")).hasContent(text);
    assertThat(project.resolve("var")).hasContent(text);
    assertThat(project.resolve("made")).doesNotExist();
  }

  @Test
  void aLongAnswerArrivesAndABrokenCommandIsReportedOnce() {
    running("notify-on-stop: {command: cat > in}").stop("Go", "x".repeat(300_000)).passes();
    assertThat(project.resolve("in")).hasSize(300_000);
    Guard broken = running("notify-on-stop: {command: exit 3}");
    broken.stop("Go", "Done").warns("team/notify-on-stop").says("exit code 3");
    broken.stop("Go", "Done").passes();
  }

  @Test
  void filesBelongToTheirOwners() {
    Guard owned =
        Guard.with(new TeamPack())
            .config(
                """
                rules:
                  team/ownership:
                    owners:
                      - {agent: frontend, paths: ["web/**"]}
                      - {agent: backend, paths: ["api/**"], confined: true}
                """);
    owned.write("api/a.py", "x").passes();
    owned.agent("frontend").write("web/a.ts", "x").passes();
    owned.write("README.md", "x").passes();
    owned.bash("cat api/a.py > web/b.ts").passes();
    owned.write("api/a.py", "x").blocks("team/ownership").says("`backend`");
    owned.write(".claude/worktrees/one/api/a.py", "x").blocks("team/ownership");
    owned.bash("sed -i s/a/b/ api/a.py").blocks("team/ownership");
    owned.bash("rm -r api").blocks("team/ownership");
    owned.agent("backend@shop").write("api/a.py", "x").passes();
    owned.write("/tmp/notes", "x").passes();
    owned.write("README.md", "x").blocks("team/ownership").says("api/**");
    owned.agent("stranger").write("web/a.ts", "x").blocks("team/ownership");
  }

  @Test
  void twoAgentsAtOnceAreWarned() {
    guard
        .did(start("one"), SessionCall.Status.PENDING, "")
        .did(start("two"), SessionCall.Status.PENDING, "");
    guard.agent("one").write("a.ts", "x").passes();
    guard.write("a.ts", "y").passes();
    guard.agent("two").write("b.ts", "x").passes();
    guard.bash("echo x >> a.ts").warns("team/shared-file").says("`one`");
    guard.agent("").write("a.ts", "x").warns("team/shared-file").says("`two`");
    guard.after(Duration.ofMinutes(11)).agent("one").write("b.ts", "x").passes();
  }

  @Test
  void handingAFileOverIsNoConflict() {
    guard.write("a.ts", "x").passes();
    guard.agent("one").write("a.ts", "y").passes();
    guard.agent("").did(start("one"), SessionCall.Status.SUCCEEDED, "").write("a.ts", "z").passes();
  }

  @Test
  void agentsAreCapped() {
    guard.config("rules: {team/agent-cap: {max: 1}}").tool("Agent", Map.of()).passes();
    guard.tool("Agent", Map.of("resume", "a1")).passes();
    guard.tool("SendMessage", Map.of()).passes();
    guard.agent("a1").tool("Task", Map.of()).blocks("team/agent-cap");
  }

  @Test
  void eachSubagentIsBriefed() {
    for (String id : List.of("a1", "a2")) {
      guard
          .agent(id)
          .send(context -> new SubagentStart(context, "Explore"))
          .warns("team/briefing")
          .says("not yours");
    }
    guard.config("rules: {team/briefing: {text: Be brief., agents: [Plan]}}");
    guard.send(context -> new SubagentStart(context, "Explore")).passes();
    guard
        .send(context -> new SubagentStart(context, "Plan"))
        .warns("team/briefing")
        .says("Be brief.");
  }

  private static ToolCall start(String type) {
    return new ToolCall("Agent", Map.of("subagent_type", type));
  }
}
