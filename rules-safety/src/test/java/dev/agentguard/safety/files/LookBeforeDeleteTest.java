package dev.agentguard.safety.files;

import dev.agentguard.safety.Workspace;
import dev.agentguard.testkit.Guard;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The project is a real repository, and lies under the temp folder. */
class LookBeforeDeleteTest {
  private static final String RULE = "files/recursive-delete";

  private Workspace repo;
  private Guard guard;

  @BeforeEach
  void create(@TempDir Path folder) throws IOException {
    repo = Workspace.in(folder);
    guard = repo.guard(new FilesPack());
  }

  @Test
  void whatGitCanRestorePasses() throws IOException {
    repo.write("docs/guide.md", "changed")
        .write("src/__pycache__/a.pyc", "")
        .write("src/node_modules/x/i.js", "");
    guard.bash("rm -rf src missing").passes();
    guard.bash("find . -name '*.js' -delete").passes();
  }

  @Test
  void theMessageSaysWhatWouldBeLost() throws IOException {
    repo.write("src/a.js", "changed").write("src/new/c.js", "new").write("docs/other.md", "new");
    guard
        .bash("rm -rf src")
        .asks(RULE)
        .says("1 modified file, 1 untracked file (src/a.js, src/new/c.js)");
    guard.bash("cd src && rm -rf n*").asks(RULE).says("lose 1 untracked file (src/new/c.js)");
    guard.bash("find . -name '*.md' -delete").asks(RULE).says("(docs/other.md)");
  }

  @Test
  void ignoredDataAsksAndIgnoredOutputPasses() throws IOException {
    repo.write("data/in/a.csv", "1").write("bin/tool.exe", "").write("docs/.env", "A=1");
    guard.bash("rm -rf data").asks(RULE).says("1 ignored");
    guard.bash("rm -rf data/in").asks(RULE).says("(data/in)");
    guard.bash("rm -rf docs").asks(RULE).says("docs/.env");
    guard.bash("rm -rf bin").passes();
  }

  @Test
  void aFolderNamedLikeOutputAsksOnlyIfItHoldsChangedSources() throws IOException {
    repo.write("build/release.sh", "1").commit().write("dist/app.js", "");
    guard.bash("rm -rf build dist").passes();
    repo.write("build/release.sh", "2");
    guard.bash("rm -rf build").asks(RULE);
  }

  @Test
  void theProjectAndTheHomeAreNeverScratch() {
    guard.bash("rm -rf " + repo.project()).blocks("files/delete-vital");
    guard.bash("rm -rf /tmp/*").blocks("files/delete-vital");
    guard.bash("rm -rf ~/notes").asks(RULE);
    guard.bash("rm -rf /tmp/other-*").passes();
  }

  @Test
  void aLinkIsFollowedAsTheCommandWouldFollowIt() throws IOException {
    Files.createSymbolicLink(repo.project().resolve("build"), repo.home());
    guard.bash("rm -rf build").passes();
    guard.bash("rm -rf build/").blocks("files/delete-vital");
    guard.bash("rm -rf build/notes").asks(RULE).says("outside the project");
  }

  @Test
  void whatTheSameLineMovesThereCounts() {
    guard.bash("mv src old && rm -rf old").asks(RULE);
    guard.bash("cp -r src old && rm -rf old").passes();
  }

  @Test
  void aNestedRepositoryCountsWithItsCommits() throws IOException {
    repo.git("clone", "-q", ".", "libs/copy");
    guard.bash("rm -rf libs/copy").passes();
    repo.git("-C", "libs/copy", "commit", "-q", "--allow-empty", "-m", "More");
    guard.bash("rm -rf libs/copy").asks(RULE).says("1 unpushed commit");
    guard.bash("rm -rf libs").asks(RULE);
  }

  @Test
  void changesThatGitOverlooksCount() throws IOException {
    repo.git("update-index", "--skip-worktree", "src/a.js").write("src/a.js", "local");
    guard.bash("rm -rf src").asks(RULE).says("overlook");
  }
}
