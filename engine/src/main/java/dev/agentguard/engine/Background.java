package dev.agentguard.engine;

import dev.agentguard.api.Repository;
import dev.agentguard.api.Script;
import dev.agentguard.api.SessionCall;
import dev.agentguard.api.Turn;
import dev.agentguard.api.Usage;
import dev.agentguard.engine.files.TextFile;
import dev.agentguard.engine.transcript.History;
import dev.agentguard.engine.transcript.Transcript;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** What is known about an event beyond its payload. It is asked only when a rule needs it. */
public interface Background {
  /** The current turn. */
  Transcript transcript();

  /** Every turn, oldest first. */
  List<Turn> turns();

  /** The git branch in a folder, or an empty string. */
  String branchOf(Path folder);

  /** The git working tree around a path. */
  Optional<Repository> repositoryOf(Path path);

  /** The start of a text file; empty if there is none. */
  default Optional<String> textOf(Path file) {
    return file.toFile().isFile()
        ? Optional.of(TextFile.head(file.toFile(), 8 << 20))
        : Optional.empty();
  }

  /** The calls of the session's agents from the last boundary on; empty without a transcript. */
  default Optional<List<SessionCall>> callsSince(Predicate<SessionCall> boundary) {
    return Optional.empty();
  }

  /** The edits since the last prompt. */
  default List<History.Edit> editsOfTurn() {
    return List.of();
  }

  /** The size of the agent's conversation. */
  default Optional<Usage> usage() {
    return Optional.empty();
  }

  /** Runs a configured command, unless this is a dry run. */
  default Optional<Script.Result> run(Script script) {
    return Optional.empty();
  }

  /** Whether the event is really happening. */
  default boolean isLive() {
    return false;
  }

  /** A variable of the user's environment, or an empty string. */
  default String variable(String name) {
    return "";
  }

  /** A text that is fit to be sent elsewhere. Where credentials cannot be told, none is. */
  default String redacted(String text) {
    return "";
  }

  /** A made-up session of one turn, on one branch. */
  record Given(Transcript transcript, String branch) implements Background {
    /** Takes the turn. */
    public Given(Turn turn, String branch) {
      this(new Transcript(turn, ""), branch);
    }

    @Override
    public List<Turn> turns() {
      return List.of(transcript.turn());
    }

    @Override
    public String branchOf(Path folder) {
      return branch;
    }

    @Override
    public Optional<Repository> repositoryOf(Path path) {
      return Optional.empty();
    }
  }
}
