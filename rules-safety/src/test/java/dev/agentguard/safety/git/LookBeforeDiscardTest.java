package dev.agentguard.safety.git;

import static org.assertj.core.api.Assertions.assertThat;

import dev.agentguard.safety.Workspace;
import dev.agentguard.testkit.Guard;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The project is a real repository, and lies under the temp folder. */
class LookBeforeDiscardTest {
  private Workspace repo;
  private Guard guard;

  @BeforeEach
  void create(@TempDir Path folder) throws IOException {
    repo = Workspace.in(folder);
    guard = repo.guard(new GitPack());
  }

  @Test
  void nothingToLosePasses() throws IOException {
    repo.write("node_modules/x/i.js", "").write("build/a.o", "");
    Files.delete(repo.project().resolve("src/b.js"));
    guard
        .bash("git reset --hard; git checkout .; git restore src; git clean -fdx; git stash clear")
        .passes();
  }

  @Test
  void aResetSaysWhatItWouldLose() throws IOException {
    repo.write("c", "1")
        .commit()
        .write("c", "2")
        .commit()
        .write("src/a.js", "x")
        .write("new.js", "x")
        .git("add", "new.js")
        .write("untracked", "x");
    guard
        .bash("git reset --hard HEAD~2")
        .asks("git/reset-hard")
        .says("2 modified files, 2 unpushed commits (new.js, src/a.js)");
    guard.bash("git stash && git reset --hard").passes();
    repo.git("stash").git("branch", "backup");
    guard.bash("git reset --hard HEAD~2").passes();
  }

  @Test
  void anUntrackedFileThatTheTargetWouldOverwriteCounts() throws IOException {
    repo.git("rm", "-q", "src/a.js").commit().git("tag", "kept").write("src/a.js", "again");
    guard
        .bash("git reset --hard HEAD~1")
        .asks("git/reset-hard")
        .says("1 untracked file (src/a.js)");
  }

  @Test
  void whatTheSameLineBringsInCannotBeSeen() {
    guard.bash("git stash pop && git reset --hard").asks("git/reset-hard");
    guard.bash("git commit -am a && git reset --hard HEAD~1").asks("git/reset-hard");
    guard.bash("git fetch && git checkout main && git reset --hard main").passes();
  }

  @Test
  void aCheckoutCountsOnlyTheFilesThatItNames() throws IOException {
    repo.write("src/a.js", "x").write("docs/guide.md", "x").git("add", "docs");
    guard.bash("git checkout -- src/b.js docs").passes();
    guard.bash("git checkout src").asks("git/discard-changes").says("1 modified file (src/a.js)");
    guard.bash("cd src && git restore '*.js'").asks("git/discard-changes").says("(src/a.js)");
    guard.bash("git checkout HEAD docs").asks("git/discard-changes").says("(docs/guide.md)");
    repo.git("branch", "src");
    guard.bash("git checkout src").passes();
  }

  @Test
  void cleanFollowsItsFlagsAndItsFolder() throws IOException {
    repo.write(".env", "A=1").write("notes/zoë.md", "x").write("src/c.js", "x");
    guard
        .bash("git clean -fd")
        .asks("git/clean")
        .says("2 untracked files (notes/zoë.md, src/c.js)");
    guard.bash("git clean -fX").asks("git/clean").says("1 ignored file or folder (.env)");
    guard.bash("cd src && git clean -f").asks("git/clean").says("(src/c.js)");
    guard.bash("git clean -fd -e notes -e c.js; git clean -fd docs").passes();
  }

  @Test
  void stashesAndWorktreesAreCounted() throws IOException {
    repo.write("src/a.js", "x").git("stash").git("worktree", "add", "-q", "../fix");
    guard.bash("git stash clear").asks("git/stash-clear").says("1 stash");
    guard.bash("git worktree remove --force ../fix").passes();
    repo.write("../fix/src/a.js", "x");
    guard
        .bash("git worktree remove --force ../fix")
        .asks("git/remove-worktree")
        .says("1 modified file");
  }

  @Test
  void aWorktreeOfTheProjectIsNoScratchRepository(@TempDir Path temp) throws IOException {
    repo.git("worktree", "add", "-q", temp.resolve("linked").toString())
        .git("clone", "-q", ".", temp.resolve("clone").toString());
    Files.writeString(temp.resolve("linked/src/a.js"), "x");
    Files.writeString(temp.resolve("clone/src/a.js"), "x");
    guard.bash("git -C " + temp + "/linked reset --hard").asks("git/reset-hard");
    guard.bash("git -C " + temp + "/clone reset --hard").passes();
  }

  @Test
  void lookingRunsNothingThatTheRepositoryConfiguresAndLeavesTheIndexAlone() throws IOException {
    Path marker = repo.home().resolve("ran");
    String script = "touch '" + marker + "'";
    repo.write(".gitattributes", "* filter=mine\n").commit().write("src/a.js", "z");
    for (String setting :
        List.of("core.fsmonitor", "filter.mine.clean", "filter.mine.process", "core.pager")) {
      repo.git("config", setting, script);
    }
    repo.git("config", "filter.mine.required", "true").write(".git/index.lock", "");
    byte[] index = Files.readAllBytes(repo.project().resolve(".git/index"));
    guard.bash("git reset --hard").asks("git/reset-hard").says("1 modified file");
    assertThat(marker).doesNotExist();
    assertThat(repo.project().resolve(".git/index")).hasBinaryContent(index);
  }

  @Test
  void aBrokenRepositoryMeansTheWorst() throws IOException {
    repo.write(".git/index", "garbage");
    guard.bash("git reset --hard").asks("git/reset-hard").says("cannot be told");
  }
}
