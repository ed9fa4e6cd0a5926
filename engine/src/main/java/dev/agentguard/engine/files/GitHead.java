package dev.agentguard.engine.files;

import java.io.File;
import java.nio.file.Path;

/** Reads which branch is checked out, without running git. */
public final class GitHead {
  private static final int LONGEST = 4096;
  private static final String LINK = "gitdir: ";
  private static final String BRANCH = "ref: refs/heads/";

  private GitHead() {}

  /** The branch of the repository or worktree around a folder; empty if none or detached. */
  public static String branchOf(Path start) {
    for (File folder = start.toFile(); folder != null; folder = folder.getParentFile()) {
      File git = new File(folder, ".git");
      if (git.exists()) {
        String link = TextFile.head(git, LONGEST).strip();
        File linked = link.startsWith(LINK) ? new File(link.substring(LINK.length())) : git;
        File store = linked.isAbsolute() ? linked : new File(folder, linked.getPath());
        String head = TextFile.head(new File(store, "HEAD"), LONGEST).strip();
        // A repository in the reftable format keeps a placeholder here.
        return head.startsWith(BRANCH) && !head.endsWith("/.invalid")
            ? head.substring(BRANCH.length())
            : "";
      }
    }
    return "";
  }
}
