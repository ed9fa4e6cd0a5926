package dev.agentguard.app.undo;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.agentguard.engine.json.Fields;
import dev.agentguard.engine.json.Json;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/**
 * A commit that holds a working tree as it was. Its message has the format's version and the note
 * as one line of JSON.
 *
 * @param ref the ref that keeps it
 */
public record Snapshot(String ref, String commit, String tree, Instant time, Note note) {
  static final String REFS = "refs/agentguard/snapshots/";
  static final int VERSION = 1;

  /** The cause of the snapshot that a restore takes of what it overwrites. */
  static final String UNDO = "agentguard undo";

  /**
   * What is known about a snapshot besides its files. Paths start from the top folder.
   *
   * @param cause what it was taken before, such as {@code git reset}
   * @param folder the working tree's top folder
   * @param branch the branch that was checked out, or an empty string
   * @param head the commit that was checked out, or an empty string before the first
   * @param stashes the stashes, if some were about to be dropped
   * @param atStake the changed files that the call could discard
   * @param deleted the files and folders that the call would delete, committed or not
   * @param commitsAtStake whether the call could move the branch back
   */
  public record Note(
      String cause,
      String folder,
      String branch,
      String head,
      List<String> stashes,
      List<String> atStake,
      List<String> deleted,
      boolean commitsAtStake) {
    String toMessage() {
      return "agentguard snapshot before "
          + cause
          + "\n\n"
          + Json.write(
              Json.object(
                  "v",
                  VERSION,
                  "cause",
                  cause,
                  "folder",
                  folder,
                  "branch",
                  branch,
                  "head",
                  head,
                  "stashes",
                  stashes,
                  "atStake",
                  atStake,
                  "deleted",
                  deleted,
                  "commitsAtStake",
                  commitsAtStake))
          + "\n";
    }

    static Optional<Note> fromBody(String body) {
      try {
        Fields json = Json.read(body.getBytes(UTF_8));
        return json.number("v") != VERSION
            ? Optional.empty()
            : Optional.of(
                new Note(
                    json.text("cause"),
                    json.text("folder"),
                    json.text("branch"),
                    json.text("head"),
                    texts(json, "stashes"),
                    texts(json, "atStake"),
                    texts(json, "deleted"),
                    json.flag("commitsAtStake")));
      } catch (IOException e) {
        return Optional.empty();
      }
    }

    private static List<String> texts(Fields json, String name) {
      return json.items(name).stream().map(Object::toString).toList();
    }
  }

  /** The name by which the user, and git, know it. */
  public String id() {
    return commit.substring(0, 8);
  }
}
