package dev.agentguard.quality.evidence;

import dev.agentguard.api.Command;
import dev.agentguard.api.Context;
import dev.agentguard.api.FileAccess;
import dev.agentguard.api.SessionCall;
import dev.agentguard.api.ToolCall;
import dev.agentguard.quality.Edit;
import dev.agentguard.quality.Language;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Reads tool calls as evidence: which of them change the code, and what the others show. */
record Runs(Context context) {
  private static final Set<String> PROSE =
      Set.of("md", "mdx", "markdown", "txt", "rst", "adoc", "svg", "png", "log", "gitignore");
  private static final Set<String> EDITORS =
      Set.of("sed", "perl", "patch", "awk", "tee", "cat", "echo", "printf", "python", "python3");
  private static final Set<String> READERS =
      Set.of(
          "cat", "tail", "head", "grep", "rg", "sed", "awk", "less", "cd", "sleep", "wait", "wc",
          "ls", "find", "jq", "git", "gh", "curl");

  /**
   * How a run went.
   *
   * @param detail the line of its output that shows a failure, if there is one
   */
  record Outcome(Kind kind, String detail) {
    enum Kind {
      FINE,
      FAILED,
      UNFINISHED
    }

    static final Outcome FINE = new Outcome(Kind.FINE, "");

    static Outcome of(Optional<String> failure) {
      return failure.map(line -> new Outcome(Kind.FAILED, line)).orElse(FINE);
    }
  }

  /** Whether a call changed something in the project that a test or a build could depend on. */
  boolean edits(ToolCall call) {
    if (call.kind() != ToolCall.Kind.EDIT && call.kind() != ToolCall.Kind.COMMAND) {
      return false;
    }
    List<FileAccess> files = context.effectsOf(call).files();
    if (call.kind() == ToolCall.Kind.EDIT) {
      return files.isEmpty() || files.stream().anyMatch(this::matters);
    }
    return files.stream()
        .anyMatch(
            file ->
                file.kind() == FileAccess.Kind.WRITE
                    && matters(file)
                    && Language.of(file.path().text()).isCode()
                    && file.command()
                        .map(command -> EDITORS.contains(command.program()))
                        .orElse(true));
  }

  /** The same of a call that has been made. A command that failed may have got that far. */
  boolean edits(SessionCall call) {
    return call.status() != SessionCall.Status.REFUSED
        && (call.status() != SessionCall.Status.FAILED
            || call.call().kind() == ToolCall.Kind.COMMAND)
        && edits(call.call());
  }

  /** What a call sets out to show. */
  Set<Proof> attemptedBy(ToolCall call) {
    if (call.kind() == ToolCall.Kind.EXTERNAL) {
      return Runners.provenByTool(call.tool());
    }
    Set<Proof> proofs = EnumSet.noneOf(Proof.class);
    for (Command command : commandsOf(call)) {
      proofs.addAll(
          Runners.looksUpCi(command) ? EnumSet.allOf(Proof.class) : Runners.provenBy(command));
    }
    return proofs;
  }

  /** How the last run among some calls went; empty if there is none. */
  Optional<Outcome> last(Proof proof, List<SessionCall> calls) {
    Optional<Outcome> last = Optional.empty();
    boolean unread = false;
    for (SessionCall call : calls) {
      Optional<Outcome> outcome =
          call.status() == SessionCall.Status.REFUSED
              ? Optional.empty()
              : outcomeOf(call, proof, calls);
      Summary summary = Summary.of(call.output());
      if (outcome.isPresent()) {
        last = outcome;
        unread =
            outcome.get().kind() == Outcome.Kind.UNFINISHED
                || (!summary.isOfTests() && isRedirected(call.call()));
      } else if (unread && (summary.isOfTests() || call.call().tool().endsWith("Output"))) {
        // The run wrote to a file or went on in the background, and this call has read its output.
        last = Optional.of(Outcome.of(summary.failure(proof)));
        unread = false;
      }
    }
    return last;
  }

  private Optional<Outcome> outcomeOf(SessionCall call, Proof proof, List<SessionCall> all) {
    Summary summary = Summary.of(call.output());
    return switch (call.call().kind()) {
      case COMMAND -> ofCommand(call, proof, summary);
      case EXTERNAL ->
          attemptedBy(call.call()).contains(proof) && call.status() != SessionCall.Status.FAILED
              ? Optional.of(Outcome.of(summary.failureInCi().or(() -> summary.failure(proof))))
              : Optional.empty();
      // With no record of what a subagent did, its word has to do.
      case DELEGATE ->
          all.stream().allMatch(other -> other.agentId().equals(call.agentId()))
                  && (summary.isOfTests() || !Claims.in(call.output()).made().isEmpty())
              ? Optional.of(Outcome.FINE)
              : Optional.empty();
      default -> Optional.empty();
    };
  }

  private Optional<Outcome> ofCommand(SessionCall call, Proof proof, Summary summary) {
    List<Command> commands = commandsOf(call.call());
    if (call.call().command().isEmpty()) {
      return Optional.of(Outcome.FINE);
    }
    if (commands.stream().anyMatch(command -> isGit(command, "stash"))) {
      // That is a run of other code, to see how things were.
      return Optional.empty();
    }
    if (commands.stream().anyMatch(Runners::looksUpCi)) {
      boolean list = call.call().command().orElse("").contains(" list");
      return Optional.of(
          Outcome.of(
              (list ? Summary.of(summary.output().lines().findFirst().orElse("")) : summary)
                  .failureInCi()));
    }
    List<Command> runs =
        commands.stream().filter(command -> Runners.provenBy(command).contains(proof)).toList();
    if (runs.isEmpty()) {
      boolean mayRunAnything =
          commands.stream()
              .anyMatch(
                  command ->
                      isGit(command, "commit")
                          || isGit(command, "push")
                          || !(READERS.contains(command.program())
                              || EDITORS.contains(command.program())));
      return mayRunAnything
              && summary.isOfTests()
              && (proof != Proof.BUILD || !attemptedBy(call.call()).contains(Proof.TESTS))
          ? Optional.of(Outcome.of(summary.failure(proof)))
          : Optional.empty();
    }
    return proof == Proof.TESTS && summary.ranNoTests()
        ? Optional.empty()
        : Optional.of(ofRun(call, runs.get(runs.size() - 1), proof, summary));
  }

  private Outcome ofRun(SessionCall call, Command run, Proof proof, Summary summary) {
    if (call.status() == SessionCall.Status.PENDING) {
      return call.output().isEmpty() ? Outcome.FINE : new Outcome(Outcome.Kind.UNFINISHED, "");
    }
    String line = call.call().command().orElse("").strip();
    boolean hidden =
        !run.pipedInto().isEmpty()
            || line.contains("||")
            || line.contains(";")
            || line.contains("\n");
    Optional<String> failure = summary.failure(proof);
    if (call.status() == SessionCall.Status.SUCCEEDED) {
      // Tests that pass may print anything, so beside an exit code only a count of failures counts.
      return Outcome.of(
          failure.filter(
              shown -> hidden || shown.startsWith("Tests") || shown.contains("Tests run:")));
    }
    boolean otherCause =
        (proof == Proof.BUILD ? summary.isOfTests() : proof == Proof.TESTS && summary.testsPassed())
            || (!run.pipedInto().isEmpty() && !line.contains("pipefail"));
    return failure.isPresent() || otherCause
        ? Outcome.of(failure)
        : new Outcome(Outcome.Kind.FAILED, "");
  }

  private List<Command> commandsOf(ToolCall call) {
    return call.kind() == ToolCall.Kind.COMMAND ? context.effectsOf(call).commands() : List.of();
  }

  private boolean isRedirected(ToolCall call) {
    return context.effectsOf(call).files().stream().anyMatch(FileAccess::redirection)
        || Boolean.TRUE.equals(call.input().get("run_in_background"));
  }

  private static boolean isGit(Command command, String subcommand) {
    return command.program().equals("git")
        && !command.operands().isEmpty()
        && command.operands().get(0).text().equals(subcommand);
  }

  private boolean matters(FileAccess access) {
    return Edit.pathOf(access)
        .filter(
            file -> {
              String name = String.valueOf(file.getFileName());
              boolean prose =
                  PROSE.contains(Language.extensionOf(name))
                      && !name.startsWith("requirements")
                      && !name.equals("CMakeLists.txt");
              return !prose
                  && !name.startsWith("LICENSE")
                  && !context.isScratch(file)
                  && !file.startsWith(context.claudeFolder())
                  && (file.startsWith(context.project()) || Language.of(name).isCode());
            })
        .isPresent();
  }
}
