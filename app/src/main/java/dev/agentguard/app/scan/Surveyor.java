package dev.agentguard.app.scan;

import dev.agentguard.api.Repository;
import dev.agentguard.api.Turn;
import dev.agentguard.app.command.Progress;
import dev.agentguard.app.machine.Environment;
import dev.agentguard.app.protocol.Arrivals;
import dev.agentguard.engine.Background;
import dev.agentguard.engine.Scanner;
import dev.agentguard.engine.files.GitHead;
import dev.agentguard.engine.files.SafeFiles;
import dev.agentguard.engine.files.TextFile;
import dev.agentguard.engine.git.Git;
import dev.agentguard.engine.git.Repositories;
import dev.agentguard.engine.hash.Hash;
import dev.agentguard.engine.transcript.Transcript;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.agentguard.safety.secrets.Redaction;

/** Reads files and has them scanned, on every core. */
record Surveyor(Scanner scanner, Path project, Environment environment) {
  private static final int SNIFFED = 8000;

  private record Outcome(boolean scanned, List<Survey.Found> findings, List<String> troubles) {}

  /** There is no session, but the repository is real. */
  private record Checkout(Repositories repositories) implements Background {
    @Override
    public Transcript transcript() {
      return Transcript.MISSING;
    }

    @Override
    public List<Turn> turns() {
      return List.of();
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

  Survey survey(List<Subject> subjects, Progress progress) {
    // Code scanning services expect paths from the top of the repository.
    Path root = Git.rootOf(project).orElse(project);
    List<Outcome> outcomes = subjects.parallelStream().map(subject -> {
      Outcome outcome = scan(subject, root.relativize(subject.file()).toString().replace(File.separatorChar, '/'));
      progress.add(1);
      return outcome;
    }).toList();
    return new Survey(root, scanner.rules(), (int) outcomes.stream().filter(Outcome::scanned).count(),
        outcomes.stream().flatMap(outcome -> outcome.findings().stream())
            .sorted(Comparator.comparing(Survey.Found::path).thenComparingInt(Survey.Found::line).thenComparing(Survey.Found::rule)).distinct().toList(),
        0, outcomes.stream().flatMap(outcome -> outcome.troubles().stream()).toList());
  }

  private Outcome scan(Subject subject, String path) {
    try {
      byte[] bytes = subject.after().read();
      String after = TextFile.decode(bytes).text();
      if (isBinary(after)) {
        return new Outcome(false, List.of(), List.of());
      }
      if (bytes.length > Subject.LARGEST) {
        return new Outcome(false, List.of(), List.of(path + " was not scanned: it is larger than 8 MB."));
      }
      Scanner.Report report = scanner.scan(subject.file(), TextFile.decode(subject.before().read()).text(), after,
          Arrivals.foldersOf(environment, project, project), new Checkout(new Repositories(environment.variables())));
      List<String> lines = report.hits().isEmpty() ? List.of() : List.of(after.split("\n", -1));
      return new Outcome(true, report.hits().stream().map(hit -> found(hit, path, lines)).toList(),
          report.faults().stream().map(fault -> path + " was not fully scanned: " + fault.describe() + ".").toList());
    } catch (IOException e) {
      return new Outcome(false, List.of(), List.of(path + " was not scanned: " + SafeFiles.describe(e) + "."));
    }
  }

  private static boolean isBinary(String text) {
    return text.chars().limit(SNIFFED).anyMatch(c -> c == 0);
  }

  private static Survey.Found found(Scanner.Hit hit, String path, List<String> lines) {
    String line = hit.line() > 0 && hit.line() <= lines.size() ? lines.get(hit.line() - 1).replaceAll("\\s+", "") : "";
    String fingerprint = Hash.sha256(String.join("\n", hit.rule(), path, line).getBytes(UTF_8)).substring(0, 20);
    return new Survey.Found(path, hit.line(), hit.rule(), hit.level(), Redaction.of(hit.message()), fingerprint);
  }
}
