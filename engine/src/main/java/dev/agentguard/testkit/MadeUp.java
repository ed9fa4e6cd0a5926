package dev.agentguard.testkit;

import dev.agentguard.api.Repository;
import dev.agentguard.api.Script;
import dev.agentguard.api.SessionCall;
import dev.agentguard.api.Turn;
import dev.agentguard.api.Usage;
import dev.agentguard.engine.Background;
import dev.agentguard.engine.files.GitHead;
import dev.agentguard.engine.git.Repositories;
import dev.agentguard.engine.process.Scripts;
import dev.agentguard.engine.shell.Surroundings;
import dev.agentguard.engine.transcript.History;
import dev.agentguard.engine.transcript.Transcript;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * The transcript and the files of a made-up session. In folders on disk, git and scripts are real.
 */
final class MadeUp implements Background {
  private static final Map<String, String> SYSTEM = Map.of("PATH", "/usr/bin:/bin");

  final List<SessionCall> calls = new ArrayList<>();
  final List<History.Edit> edits = new ArrayList<>();
  final Map<Path, String> files = new HashMap<>();
  Turn turn = Turn.UNKNOWN;
  String branch = "";
  Optional<Usage> usage = Optional.empty();
  Optional<Surroundings> onDisk = Optional.empty();

  @Override
  public Transcript transcript() {
    return new Transcript(turn, "");
  }

  @Override
  public List<Turn> turns() {
    return List.of(turn);
  }

  @Override
  public String branchOf(Path folder) {
    return onDisk.isPresent() ? GitHead.branchOf(folder) : branch;
  }

  @Override
  public Optional<Repository> repositoryOf(Path path) {
    return onDisk.flatMap(
        folders -> new Repositories(Map.of("HOME", folders.home().toString())).around(path));
  }

  @Override
  public Optional<String> textOf(Path file) {
    return Optional.ofNullable(files.get(file)).or(() -> Background.super.textOf(file));
  }

  @Override
  public Optional<List<SessionCall>> callsSince(Predicate<SessionCall> boundary) {
    return Optional.of(History.fromLast(calls, boundary));
  }

  @Override
  public List<History.Edit> editsOfTurn() {
    return edits;
  }

  @Override
  public Optional<Usage> usage() {
    return usage;
  }

  @Override
  public Optional<Script.Result> run(Script script) {
    return onDisk.map(
        folders -> new Scripts(folders.project(), SYSTEM, script.patience()).run(script));
  }
}
