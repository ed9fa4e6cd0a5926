package dev.agentguard.safety.git;

import dev.agentguard.testkit.Guard;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The project does not exist here, so the rules must assume the worst. */
class GitPackTest {
  private final Guard guard = Guard.with(new GitPack());

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          git -C web reset --hard                 | reset-hard
          git reset --ha HEAD~1                   | reset-hard
          git reset --merge                       | reset-hard
          git --git-dir=/p/.git -C /tmp reset --hard | reset-hard
          git checkout -- A.java                  | discard-changes
          git checkout .                          | discard-changes
          git checkout src/                       | discard-changes
          git checkout :/                         | discard-changes
          git checkout src/a.go                   | discard-changes
          git checkout main a                     | discard-changes
          git checkout -f -b next                 | discard-changes
          git checkout --theirs .                 | discard-changes
          git switch --discard-changes main       | discard-changes
          git restore a                           | discard-changes
          git restore -SW .                       | discard-changes
          git restore -- --staged                 | discard-changes
          git --attr-source HEAD reset --hard     | reset-hard
          git-reset --hard                        | reset-hard
          ${GIT:-git} reset --hard                | reset-hard
          some-wrapper git reset --hard           | reset-hard
          X=restore git --config-env=alias.n=X n . | discard-changes
          GIT_CONFIG_PARAMETERS="'alias.n=clean -f'" git n | clean
          git restore -S --no-staged a            | discard-changes
          git clean -n --no-dry-run -f            | clean
          git -c remote.origin.mirror=true push   | force-push
          git -c remote.origin.push=+a push       | force-push
          git -c gc.pruneExpire=now gc            | destroy-history
          git lfs migrate import --everything     | destroy-history
          git clean -fdx                          | clean
          git stash clear                         | stash-clear
          git worktree remove -f ../fix           | remove-worktree
          git submodule deinit -f lib             | remove-worktree
          git push -f origin feature/x            | force-push
          git push origin +feature/x              | force-push
          git push --force                        | force-push
          git push --mirror origin                | force-push
          git filter-branch --tree-filter true    | destroy-history
          git filter-repo --path a                | destroy-history
          git reflog delete HEAD@{1}              | destroy-history
          git update-ref -d refs/heads/x          | destroy-history
          git commit -nm wip                      | skip-hooks
          git push --no-verify                    | skip-hooks
          git -c core.hooksPath=/dev/null commit  | skip-hooks
          git config core.hooksPath /dev/null     | skip-hooks
          SKIP=lint git commit -m a               | skip-hooks
          """)
  void asks(String command, String rule) {
    guard.bash(command).asks("git/" + rule);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "git push --force origin main",
        "git push origin +HEAD:master",
        "git push origin -- +refs/heads/main",
        "git push --force-with-lease origin release/2.1",
        "git push origin :main",
        "hub push -f origin main",
        "git push -f origin x:heads/main",
        "git push -d origin develop",
        "git push --all -f",
        "git checkout main && git push -f",
        "cd /tmp/clone && git push -f origin main"
      })
  void blocksDamageToAProtectedBranch(String command) {
    guard.bash(command).blocks("git/protected-branch");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          git branch -D x                   | delete-branch
          git branch --delete --force x     | delete-branch
          git tag --delete v1               | delete-tag
          git stash drop stash@{1}          | stash-drop
          git push origin --delete old      | delete-remote-ref
          git push origin :refs/tags/stable | delete-remote-ref
          """)
  void warns(String command, String rule) {
    guard.bash(command).warns("git/" + rule);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "git status",
        "git",
        "git reset --soft HEAD~1",
        "git reset HEAD a",
        "git checkout main",
        "git checkout -",
        "git checkout -b feature/x origin/main",
        "git checkout v1.2.3",
        "git checkout v1.0.0.Final",
        "git checkout renovate/next.js",
        "git push -f --no-force",
        "man git reset --hard",
        "brew install git",
        "git checkout release/2.x",
        "git checkout \"$BRANCH\"",
        "git checkout --ours a.go",
        "git switch -c x",
        "git restore . --staged",
        "git restore -h",
        "git rebase --abort",
        "git clean -nf",
        "git stash",
        "git stash pop",
        "git branch -d x",
        "git branch -M main",
        "git worktree remove ../fix",
        "git push",
        "git push origin main",
        "git push -fn origin main",
        "git push --force-with-lease",
        "git push --force-with-lease origin feature/x",
        "git push origin fix/main-flow",
        "git config core.hooksPath .githooks",
        "git gc",
        "echo git push --force origin main",
        "git commit -m 'avoid git reset --hard'",
        "cd /tmp/try && git reset --hard && git clean -fd && git commit -nm a && git branch -D x &&"
            + " git stash clear",
        "git -C \"$(mktemp -d)\" checkout ."
      })
  void passes(String command) {
    guard.bash(command).passes();
  }

  @Test
  void aPushWithoutARefspecConcernsTheCurrentBranch() {
    guard.branch("main").bash("git push --force-with-lease").blocks("git/protected-branch");
    guard.bash("git push -f origin HEAD").blocks("git/protected-branch");
    guard.bash("git switch -c fix && git push -f").asks("git/force-push");
  }

  @Test
  void theProtectedBranchesCanBeReplaced() {
    guard.config("rules: {git/protected-branch: {branches: [staging, 'env/*']}}");
    guard.bash("git push -f origin env/eu").blocks("git/protected-branch");
    guard.bash("git push -f origin main").asks("git/force-push");
  }

  @Test
  void aDirectPushCanBeStopped() {
    guard.config("rules: {git/direct-push: on}");
    guard.bash("git push origin HEAD:main").blocks("git/direct-push");
    guard.bash("git push origin main:fix").passes();
  }
}
