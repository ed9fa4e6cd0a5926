package dev.agentguard.app.undo;

import static org.assertj.core.api.Assertions.assertThat;

import dev.agentguard.app.Payloads;
import dev.agentguard.app.Sandbox;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Each test lets the hook see a command, runs it in a throwaway repository, and undoes it. */
class UndoTest {
  @RegisterExtension final Sandbox box = new Sandbox();

  @BeforeEach
  void createRepository() throws IOException {
    write("src/a.js", "a");
    write("src/b.js", "b");
    write(".gitignore", "*.local\n");
    write(".gitattributes", "* text=auto\n");
    box.shell("git init -q -b main && git add -A && git commit -qm First");
  }

  @Test
  void workLostToAResetComesBackByteForByte() throws IOException {
    write("src/a.js", "one\r\ntwo\r\n");
    write("new \"zoë\"\n.sh", "staged");
    box.shell("chmod +x new*; ln -s src/b.js link; git add new* link");
    assertThat(run("git reset --hard"))
        .contains("\"ask\"", "3 modified files", "agentguard undo restore");
    assertThat(file("link")).doesNotExist();

    assertThat(box.call("undo").out()).contains("before git reset, on main: 3 changed files");
    assertThat(box.call("undo", "show").out()).contains("differs  src/a.js", "missing  link");
    assertThat(box.call("undo", "restore").out()).contains("Restored 3 files");
    assertThat(file("src/a.js")).content().isEqualTo("one\r\ntwo\r\n");
    assertThat(file("new \"zoë\"\n.sh")).hasContent("staged").isExecutable();
    assertThat(file("link")).isSymbolicLink();
    assertThat(box.call("undo", "restore").out()).contains("No file needed restoring");
  }

  @Test
  void aSnapshotTouchesNeitherIndexNorStashAndRunsNoHook() throws IOException {
    write("src/a.js", "staged");
    write("secret.local", "ignored");
    box.shell(
        "git add src; echo later > src/a.js; printf '#!/bin/sh\\n"
            + "touch ran' > .git/hooks/reference-transaction; chmod +x"
            + " .git/hooks/reference-transaction");
    byte[] index = Files.readAllBytes(file(".git/index"));
    hook("git reset --hard");
    assertThat(file(".git/index")).hasBinaryContent(index);
    assertThat(file("ran")).doesNotExist();
    assertThat(box.shell("git stash list; git show " + latest() + "^2:src/a.js"))
        .isEqualTo("staged");
    assertThat(box.shell("git ls-tree -r " + latest())).doesNotContain("secret.local");
  }

  @Test
  void aRestoreKeepsWhatItOverwrites() throws IOException {
    write("src/a.js", "lost");
    run("git checkout -- src/a.js");
    write("src/a.js", "newer");
    String kept = box.call("undo", "restore", "--json").json().path("kept").asText();
    assertThat(file("src/a.js")).hasContent("lost");
    box.call("undo", "restore", kept);
    assertThat(file("src/a.js")).hasContent("newer");
  }

  @Test
  void aDeletedFolderComesBackWholeAndOtherFilesStayAsTheyAre() throws IOException {
    write("src/c.js", "new");
    write("notes.md", "first");
    run("rm -rf src");
    write("notes.md", "second");
    assertThat(box.call("undo", "restore").status()).isZero();
    assertThat(box.shell("cat src/* notes.md")).isEqualTo("abnewsecond");
  }

  @Test
  void aPlainDeleteThatNoRuleMindsIsKeptToo() throws IOException {
    write("draft.md", "words");
    assertThat(run("rm draft.md")).isEmpty();
    box.call("undo", "restore", "draft.md");
    assertThat(file("draft.md")).hasContent("words");
  }

  @Test
  void theFilesOfLostCommitsComeBack() throws IOException {
    box.shell("echo more > src/c.js && git add -A && git commit -qm Second");
    assertThat(run("git reset --hard HEAD~1")).contains("1 unpushed commit");
    assertThat(box.call("undo", "restore").out()).contains("git branch recovered");
    assertThat(file("src/c.js")).hasContent("more");
  }

  @Test
  void clearedStashesAreNamed() throws IOException {
    write("src/a.js", "stashed");
    String stash = box.shell("git stash -q && git rev-parse stash").strip();
    run("git stash clear");
    assertThat(box.call("undo", "show").out()).contains("git stash store " + stash);
  }

  @Test
  void workBeforeTheFirstCommitIsKept() throws IOException {
    box.shell("git checkout -q --orphan fresh && git rm -rq --cached .");
    run("git clean -fd src");
    box.call("undo", "restore");
    assertThat(file("src/b.js")).hasContent("b");
  }

  @Test
  void theQuestionSaysWhenThereIsNoSnapshot() throws IOException {
    box.write(box.own().resolve("agentguard.yml"), "undo: {max-megabytes: 1}");
    write("src/a.js", "x".repeat(2 << 20));
    assertThat(hook("git reset --hard"))
        .contains("No snapshot could be taken", "over the cap of 1 MB");
    write("src/b.js", "small");
    assertThat(hook("git reset --hard")).contains("A snapshot was taken", "and src/a.js");
    box.write(box.home().resolve("notes/a"), "a");
    assertThat(hook("rm -rf ~/notes"))
        .contains("No snapshot could be taken: this is in no git repository");
  }

  @Test
  void blockedCallsDryRunsAndRepeatsAddNoSnapshot() throws IOException {
    write("src/a.js", "changed");
    hook("git reset --hard && rm -rf ~");
    box.call("check", "git reset --hard");
    assertThat(box.call("undo", "--json").json().path("snapshots")).isEmpty();
    hook("git reset --hard");
    hook("git reset --hard");
    assertThat(box.call("undo", "--json").json().path("snapshots")).hasSize(1);
  }

  @Test
  void oldSnapshotsExpire() throws IOException {
    write("src/a.js", "first");
    hook("git reset --hard");
    box.shell(
        "r=$(git for-each-ref --format='%(refname)' refs/agentguard); git update-ref $r $(git log"
            + " -1 --format=%B $r | GIT_COMMITTER_DATE='2020-01-01T00:00' git commit-tree"
            + " $r^{tree})");
    assertThat(box.call("undo").out()).contains("2020-");
    write("src/a.js", "second");
    hook("git reset --hard");
    assertThat(box.call("undo").out()).contains("git reset").doesNotContain("2020-");
  }

  @Test
  void aFileWhoseFolderHasBecomeALinkIsNotWritten() throws IOException {
    write("src/c.js", "new");
    run("rm -rf src");
    box.shell("mkdir ../elsewhere && ln -s ../elsewhere src");
    assertThat(box.call("undo", "restore").status()).isOne();
    assertThat(box.home().resolve("elsewhere")).isEmptyDirectory();
  }

  @Test
  void mistakesAreNamed() {
    assertThat(box.call("undo", "restore").err()).contains("has no snapshot");
    assertThat(box.call("undo", "show", "abcdef").err()).contains("No snapshot starts with abcdef");
    assertThat(box.call("undo", "redo").status()).isEqualTo(2);
  }

  private String run(String command) throws IOException {
    String reply = hook(command);
    box.shell(command);
    return reply;
  }

  private String hook(String command) {
    return box.answer(Payloads.bash(command));
  }

  private String latest() throws IOException {
    return box.call("undo", "--json").json().at("/snapshots/0/id").asText();
  }

  private Path file(String path) {
    return box.project().resolve(path);
  }

  private void write(String path, String text) throws IOException {
    box.write(file(path), text);
  }
}
