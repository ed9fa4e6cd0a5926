package dev.agentguard.engine.git;

import dev.agentguard.api.Repository;
import java.util.ArrayList;
import java.util.List;

/**
 * What {@code git status} reports.
 *
 * @param head the last commit, or an empty string before the first
 * @param entries the files that differ from it, without ignored ones
 */
public record Status(String head, List<Entry> entries) {
  /** A submodule's files are left out, as git would read them under the submodule's settings. */
  public static final List<String> COMMAND =
      List.of(
          "status",
          "--porcelain=v2",
          "-z",
          "--branch",
          "--no-ahead-behind",
          "--no-renames",
          "--untracked-files=all",
          "--ignore-submodules=dirty");

  /** A changed file, with its mode and object in the index; both are empty if it has none. */
  public record Entry(Repository.Change change, String indexMode, String indexObject) {}

  /** Reads the output of {@link #COMMAND}. */
  public static Status parse(String output) {
    String head = "";
    List<Entry> entries = new ArrayList<>();
    for (String line : output.split("\0", -1)) {
      if (line.startsWith("# branch.oid ") && !line.endsWith(")")) {
        head = line.substring("# branch.oid ".length());
      } else if (line.startsWith("? ")) {
        entries.add(
            new Entry(
                new Repository.Change(line.substring(2), false, Repository.State.UNTRACKED),
                "",
                ""));
      } else if (line.startsWith("u ")) {
        entries.add(
            new Entry(
                new Repository.Change(line.split(" ", 11)[10], false, Repository.State.CONFLICTED),
                "",
                ""));
      } else if (line.startsWith("1 ")) {
        entries.add(tracked(line.split(" ", 9)));
      }
    }
    return new Status(head, entries);
  }

  private static Entry tracked(String[] fields) {
    Repository.State state =
        switch (fields[1].charAt(1)) {
          case '.' -> Repository.State.SAME;
          case 'D' -> Repository.State.DELETED;
          default -> Repository.State.MODIFIED;
        };
    Repository.Change change = new Repository.Change(fields[8], fields[1].charAt(0) != '.', state);
    return fields[4].equals("000000")
        ? new Entry(change, "", "")
        : new Entry(change, fields[4], fields[7]);
  }
}
