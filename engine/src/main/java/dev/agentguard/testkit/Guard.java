package dev.agentguard.testkit;

import dev.agentguard.api.Context;
import dev.agentguard.api.Event;
import dev.agentguard.api.PreToolUse;
import dev.agentguard.api.RulePack;
import dev.agentguard.api.Stop;
import dev.agentguard.api.ToolCall;
import dev.agentguard.api.Turn;
import dev.agentguard.engine.Arrival;
import dev.agentguard.engine.Background;
import dev.agentguard.engine.Engine;
import dev.agentguard.engine.Examples;
import dev.agentguard.engine.catalog.Catalog;
import dev.agentguard.engine.config.ConfigFile;
import dev.agentguard.engine.config.ConfigLoader;
import dev.agentguard.engine.config.Configuration;
import dev.agentguard.engine.dispatch.Dispatcher;
import dev.agentguard.engine.git.Repositories;
import dev.agentguard.engine.session.MemoryStore;
import dev.agentguard.engine.shell.Surroundings;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One session of the real engine, for tests. It keeps state in memory and has a clock of its own.
 * The project is {@code /home/user/project}.
 *
 * <pre>{@code
 * Guard guard = Guard.with(new GitPack());
 * guard.bash("git reset --hard").asks("git/reset-hard");
 * guard.bash("git status").passes();
 * }</pre>
 */
public final class Guard {

  private final Catalog catalog;
  private final Engine engine;
  private Configuration configuration;
  private Instant now = Instant.now();
  private String agent = "";
  private String branch = "";
  private @Nullable Surroundings folders;
  private int prompts;
  private Turn turn = Turn.UNKNOWN;

  private Guard(Catalog catalog) {
    this.catalog = catalog;
    this.configuration = ConfigLoader.parse(catalog, List.of());
    this.engine = new Engine(new MemoryStore(), () -> now, new Dispatcher());
  }

  /** A session with these packs and no others. */
  public static Guard with(RulePack... packs) {
    return new Guard(new Catalog(List.of(packs)));
  }

  /** Uses the text as the user's {@code agentguard.yml}. A problem in it fails the test. */
  public Guard config(String yaml) {
    ConfigFile file = new ConfigFile(Path.of(ConfigFile.NAME), false, yaml);
    configuration = ConfigLoader.parse(catalog, List.of(file));
    if (!configuration.problems().isEmpty()) {
      throw new AssertionError(configuration.problems().toString());
    }
    return this;
  }

  /** Sends the next events from a subagent, or from the main agent if the id is empty. */
  public Guard agent(String id) {
    agent = id;
    return this;
  }

  /** Moves the session to a project on disk, where rules see the real files and repository. */
  public Guard in(Path project, Path home) {
    folders = new Surroundings(project, home, Path.of("/tmp"), project);
    return this;
  }

  /** Checks out a git branch. */
  public Guard branch(String name) {
    branch = name;
    return this;
  }

  /** Asserts what {@code agentguard test} checks: the examples and proposals of every YAML rule. */
  public Guard passesExamples() {
    Examples examples = new Examples(configuration.settings());
    List<Examples.Trial> failures =
        configuration.settings().rules().stream()
            .flatMap(rule -> examples.of(rule.entry()).stream())
            .filter(trial -> !trial.passed())
            .toList();
    if (!failures.isEmpty()) {
      throw new AssertionError(failures.toString());
    }
    return this;
  }

  /** Begins a new prompt, whose transcript reads as this turn. */
  public Guard turn(Turn value) {
    turn = value;
    prompts++;
    return this;
  }

  /** Lets time pass. */
  public Guard after(Duration pause) {
    now = now.plus(pause);
    return this;
  }

  /** A shell command is about to run. */
  public Result bash(String command) {
    return tool("Bash", Map.of("command", command));
  }

  /** A tool is about to run. */
  public Result tool(String name, Map<String, Object> input) {
    return send(context -> new PreToolUse(context, new ToolCall(name, input)));
  }

  /** The agent gives its first answer to a new prompt, having called no tool. */
  public Result stop(String prompt, String answer) {
    return turn(new Turn(prompt, false, List.of(), List.of())).stop(answer);
  }

  /** The agent gives its first answer to the current {@link #turn}. */
  public Result stop(String answer) {
    return answer(answer, false);
  }

  /** The agent answers again after being sent back. */
  public Result retry(String answer) {
    return answer(answer, true);
  }

  /** Any event. */
  public Result send(Function<Context, Event> event) {
    Background given = new Background.Given(turn, branch);
    String prompt = "prompt-" + prompts;
    Arrival arrival =
        folders == null
            ? Arrival.sample(agent, prompt, given, event)
            : new Arrival(
                "sample",
                agent,
                agent,
                prompt,
                folders,
                new RealFolders(given, new Repositories(Map.of("HOME", folders.home().toString()))),
                event);
    return new Result(engine.judge(arrival, configuration));
  }

  private Result answer(String answer, boolean retry) {
    Result result = send(context -> new Stop(context, answer, retry, false));
    List<String> said = new ArrayList<>(turn.said());
    said.add(answer);
    turn = new Turn(turn.prompt(), turn.woken(), said, turn.steps());
    return result;
  }
}
