package dev.agentguard.quality.workflow;

import dev.agentguard.api.Command;
import dev.agentguard.api.SessionCall;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.List;

/**
 * A tool call, or one simple command of it.
 *
 * @param guards whether what follows it on the line depends on its success
 * @param piped whether it is an early stage of a pipeline
 */
record Step(
    SessionCall of,
    List<Command> commands,
    List<Change> changes,
    boolean guards,
    boolean piped,
    Outcome outcome) {
  /** What is known of how a step ended. */
  enum Outcome {
    PASSED,
    FAILED,
    /** A pipe or a later command took the place of its exit code. */
    HIDDEN,
    RUNNING
  }

  /** Gives each step of a line the line's outcome, if it has a say in that. */
  static List<Step> ending(List<Step> line, Outcome outcome) {
    Deque<Step> steps = new ArrayDeque<>();
    boolean chained = true;
    for (int i = line.size() - 1; i >= 0; i--) {
      Step step = line.get(i);
      boolean told = (chained && step.guards()) || outcome == Outcome.RUNNING;
      steps.addFirst(step.with(told ? outcome : Outcome.HIDDEN));
      chained &= step.guards() || step.piped();
    }
    return List.copyOf(steps);
  }

  private Step with(Outcome other) {
    return new Step(of, commands, changes, guards, piped, other);
  }

  /** The name of the skill that it starts, or an empty string. */
  String skill() {
    return Names.skillOf(of.call());
  }

  /** The type of the subagent that it starts, or an empty string. */
  String agent() {
    return Names.agentOf(of.call());
  }

  /** Whether it runs a subcommand of git in earnest. */
  boolean runsGit(String subcommand) {
    return commands.stream().anyMatch(command -> isGit(command, subcommand));
  }

  static boolean isGit(Command command, String subcommand) {
    return command.program().equals("git")
        && !command.remote()
        && !command.operands().isEmpty()
        && command.operands().get(0).text().equals(subcommand)
        && Collections.disjoint(command.flags(), List.of("--dry-run", "--help", "-h", "--delete"));
  }
}
