package dev.agentguard.app.protocol;

import dev.agentguard.api.Repository;
import dev.agentguard.api.Turn;
import dev.agentguard.app.machine.Environment;
import dev.agentguard.engine.Background;
import dev.agentguard.engine.files.GitHead;
import dev.agentguard.engine.git.Repositories;
import dev.agentguard.engine.json.Fields;
import dev.agentguard.engine.transcript.Transcript;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The transcript and the repository behind a payload. */
record OnDisk(Payload payload, Environment environment, Repositories repositories)
    implements Background {
  @Override
  public Optional<Repository> repositoryOf(Path path) {
    return repositories.around(path);
  }

  @Override
  public Transcript transcript() {
    Optional<Path> file = file();
    try {
      return file.isEmpty()
          ? Transcript.MISSING
          : Transcript.read(
              file.get(), isSubagent(), payload.fields().text("last_assistant_message"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public List<Turn> turns() {
    Optional<Path> file = file();
    try {
      return file.isEmpty() ? List.of() : Transcript.readAll(file.get(), isSubagent());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public String branchOf(Path folder) {
    return GitHead.branchOf(folder);
  }

  private boolean isSubagent() {
    return !payload.fields().text("agent_id").isEmpty() || payload.event().equals("SubagentStop");
  }

  private Optional<Path> file() {
    Fields in = payload.fields();
    String agent = in.text("agent_id");
    String file = in.text(isSubagent() ? "agent_transcript_path" : "transcript_path");
    if (file.isEmpty() && agent.matches("[\\w-]+")) {
      file =
          in.text("transcript_path").replaceFirst("\\.jsonl$", "")
              + "/subagents/agent-"
              + agent
              + ".jsonl";
    }
    return environment.path(file);
  }
}
