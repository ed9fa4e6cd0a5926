package dev.agentguard.safety.git;

import dev.agentguard.api.Finding;
import dev.agentguard.api.Level;
import dev.agentguard.api.PreToolUse;
import dev.agentguard.api.Repository;
import dev.agentguard.api.Rule;
import dev.agentguard.api.RuleSpec;
import dev.agentguard.safety.Loss;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Asks before a worktree or submodule is removed with changes in it. */
final class RemoveWorktree implements Rule<PreToolUse> {
  static final RuleSpec<PreToolUse> SPEC =
      RuleSpec.of("remove-worktree", PreToolUse.class, options -> new RemoveWorktree())
          .level(Level.ASK)
          .docs(
              "Asks before a worktree or a submodule is removed by force, unless it has no"
                  + " changes.",
              "The force is only needed where work would go with it.",
              "`git worktree remove --force ../fix`",
              "`git worktree remove ../fix`");

  private static final Set<String> SUBCOMMANDS = Set.of("worktree", "submodule");

  @Override
  public List<Finding> check(PreToolUse use) {
    return GitCall.judge(use, SUBCOMMANDS, call -> isForced(call) ? judge(call) : Optional.empty());
  }

  static boolean isForced(GitCall call) {
    return (call.action().equals("remove") || call.action().equals("deinit"))
        && call.has("-f", "--force");
  }

  /** The one working tree that the command names, if it is there. */
  static Optional<Repository> treeOf(GitCall call) {
    if (call.operands().size() != 2
        || !call.operands().get(1).known()
        || call.operands().get(1).text().equals(".")) {
      return Optional.empty();
    }
    Optional<Path> folder =
        call.folder().map(cwd -> GitCall.real(cwd.resolve(call.operands().get(1).text())));
    return folder
        .flatMap(call.use().context()::repositoryOf)
        .filter(tree -> tree.root().equals(folder.get()));
  }

  private static Optional<Finding> judge(GitCall call) {
    Optional<Repository> tree = treeOf(call);
    Optional<List<Repository.Change>> changes = tree.flatMap(Repository::changes);
    Loss loss = new Loss();
    changes.ifPresent(all -> all.forEach(change -> loss.add(change, tree.orElseThrow().root())));
    return changes.isPresent() && loss.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Finding.of(
                    "Removing this "
                        + call.subcommand()
                        + " by force would lose "
                        + (changes.isPresent() ? loss : "any uncommitted work in it")
                        + ".")
                .instead("Commit or stash there, and remove it without --force."));
  }
}
