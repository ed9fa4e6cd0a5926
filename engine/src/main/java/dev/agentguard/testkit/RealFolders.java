package dev.agentguard.testkit;

import dev.agentguard.api.Repository;
import dev.agentguard.api.Turn;
import dev.agentguard.engine.Background;
import dev.agentguard.engine.files.GitHead;
import dev.agentguard.engine.git.Repositories;
import dev.agentguard.engine.transcript.Transcript;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** A made-up session in folders that really exist. */
record RealFolders(Background session, Repositories repositories) implements Background {
  @Override
  public Transcript transcript() {
    return session.transcript();
  }

  @Override
  public List<Turn> turns() {
    return session.turns();
  }

  @Override
  public String branchOf(Path folder) {
    return GitHead.branchOf(folder);
  }

  @Override
  public Optional<Repository> repositoryOf(Path path) {
    return repositories.around(path);
  }
}
