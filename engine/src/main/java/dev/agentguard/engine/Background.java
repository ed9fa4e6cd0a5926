package dev.agentguard.engine;

import dev.agentguard.api.Repository;
import dev.agentguard.api.Turn;
import dev.agentguard.engine.transcript.Transcript;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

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
