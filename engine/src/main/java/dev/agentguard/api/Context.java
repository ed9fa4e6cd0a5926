package dev.agentguard.api;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * Where an event happened, and what came before it. The engine implements this interface, and works
 * out each costly view on first use, once for all rules.
 */
public interface Context {
  /** The session's id, which its subagents share. */
  String sessionId();

  /** The subagent's id, or an empty string in the main conversation. */
  String agentId();

  /** The subagent's type, such as {@code Explore}, or an empty string. */
  String agentType();

  /** The user's home folder. */
  Path home();

  /** The folder for temporary files, which is {@code $TMPDIR} or {@code /tmp}. */
  @Provisional
  Path temp();

  /** The folder of agentguard's program, configuration, state and logs. */
  @Provisional
  Path ownFolder();

  /** The folder of Claude Code's user settings. */
  @Provisional
  Path claudeFolder();

  /** The project's root folder. */
  Path project();

  /** The agent's working folder, which follows {@code cd}. */
  Path cwd();

  /** The current turn as far as the transcript holds it; {@link Turn#UNKNOWN} without one. */
  Turn turn();

  /** This agent's turns, oldest first, with the current one. This reads the whole transcript. */
  @Provisional
  List<Turn> turns();

  /** The git branch that is checked out in a folder, or an empty string. */
  String branchOf(Path folder);

  /** The git working tree around a path, which need not exist. Finding it starts no program. */
  Optional<Repository> repositoryOf(Path path);

  /** Whether a path lies in a temp folder, and neither holds nor is part of the project or home. */
  boolean isScratch(Path path);

  /** Whether a command works in such a folder, and on no repository outside one. */
  @Provisional
  boolean runsInScratch(Command command);

  /**
   * Whether a tool call of this session that could write a file was running at a recent instant.
   */
  @Provisional
  boolean wasCallRunningAt(Instant instant);

  /** The text that a call which has yet to run would write. This reads the files from disk. */
  @Provisional
  List<FileChange> changesOf(ToolCall call);

  /** What a call would do in the working folder. */
  Effects effectsOf(ToolCall call);

  /**
   * This agent's finished calls, oldest first, since the last prompt or the last call of any agent
   * that may have changed something. At most the latest {@value PastCall#KEPT} are kept.
   */
  @Provisional
  List<PastCall> callsSinceChange();

  /** The first 8 MB of a text file, however it is encoded; empty if there is no such file. */
  Optional<String> textOf(Path file);

  /** Each file that any agent's file tools have changed since the last prompt, before and now. */
  @Provisional
  List<FileChange> changesOfTurn();

  /**
   * The calls of all of the session's agents, oldest first, starting with the last one that is a
   * boundary. The transcript is read back only that far. Empty when there is no transcript.
   */
  Optional<List<SessionCall>> callsSince(Predicate<SessionCall> boundary);

  /** The size of this agent's conversation, if the transcript tells. */
  @Provisional
  Optional<Usage> usage();

  /**
   * Notes that this agent works on something in the project. If another agent of any session did so
   * last, and recently, returns that one's type, which is empty for a main agent.
   */
  @Provisional
  Optional<String> claim(String subject, Duration recently);

  /**
   * Runs a command that comes from an option which {@link Option#runsCommands() runs commands}.
   * Empty in a dry run, which runs nothing.
   */
  @Provisional
  Optional<Script.Result> run(Script script);

  /**
   * Adds one to a count that the session's agents share, and returns it; 0 if it cannot be saved.
   */
  @Provisional
  int count(String subject);

  /** Sets such a count back to zero. */
  @Provisional
  void resetCount(String subject);

  /** Whether the event is really happening. In a dry run, a rule must contact nothing. */
  @Provisional
  boolean isLive();

  /** A variable of the user's environment that the rule's settings name, or an empty string. */
  @Provisional
  String variable(String name);

  /** A text without the credentials in it, for sending elsewhere. */
  @Provisional
  String redacted(String text);
}
