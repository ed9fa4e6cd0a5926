package dev.agentguard.engine.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GitHeadTest {
  @TempDir Path root;

  @Test
  void aWorktreeHasItsOwnBranchAndADetachedHeadHasNone() throws IOException {
    Path head = Files.createDirectories(root.resolve(".git/worktrees/w")).resolve("HEAD");
    Files.writeString(root.resolve(".git/HEAD"), "ref: refs/heads/release/1\n");
    Files.writeString(
        Files.createDirectory(root.resolve("w")).resolve(".git"), "gitdir: ../.git/worktrees/w\n");
    Files.writeString(head, "ref: refs/heads/fix\n");
    assertThat(GitHead.branchOf(root.resolve("src/new"))).isEqualTo("release/1");
    assertThat(GitHead.branchOf(root.resolve("w/src"))).isEqualTo("fix");
    Files.writeString(head, "0".repeat(40));
    assertThat(GitHead.branchOf(root.resolve("w"))).isEmpty();
  }
}
