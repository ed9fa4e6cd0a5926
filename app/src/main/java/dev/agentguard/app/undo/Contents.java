package dev.agentguard.app.undo;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.agentguard.engine.files.SafeFiles;
import dev.agentguard.engine.git.Git;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** Chooses the files that a restore would write. */
record Contents(Git git, Snapshot snapshot) {
  /** How a file of the snapshot compares with the disk. */
  enum State {
    SAME,
    MISSING,
    DIFFERS,
    /** A folder is in its place, or a link or file in that of one of its folders. */
    BLOCKED;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * A file of the snapshot.
   *
   * @param committed whether it is as it was committed, and not a copy of the bytes on disk
   */
  record Item(String path, String mode, String object, boolean committed, State state) {}

  /**
   * The files at or below some paths from the top folder; without any, those that were at stake.
   */
  List<Item> select(List<String> paths) throws IOException {
    Snapshot.Note note = snapshot.note();
    Set<String> chosen = new HashSet<>(paths.isEmpty() ? note.atStake() : List.of());
    if (paths.isEmpty()) {
      chosen.addAll(ofLostCommits());
    }
    List<String> folders = paths.isEmpty() ? note.deleted() : paths;
    Set<String> captured = note.head().isEmpty() ? null : changed(note.head(), snapshot.commit());

    List<Item> items = new ArrayList<>();
    for (String line :
        read("ls-tree", "-r", "-z", "--full-tree", snapshot.commit()).split("\0", -1)) {
      String[] fields = line.split("[ \t]", 4);
      if (fields.length == 4
          && fields[1].equals("blob")
          && (chosen.contains(fields[3]) || isWithin(fields[3], folders))) {
        boolean committed = captured != null && !captured.contains(fields[3]);
        items.add(
            new Item(
                fields[3],
                fields[0],
                fields[2],
                committed,
                stateOf(fields[3], fields[0], fields[2])));
      }
    }
    // What was committed and has been changed since was not lost by a delete.
    items.removeIf(
        item -> paths.isEmpty() && !chosen.contains(item.path()) && item.state() != State.MISSING);
    return items;
  }

  /** The commits that the branch had then, and has no longer. */
  int lostCommits() {
    return snapshot.note().commitsAtStake()
        ? git.text(List.of("rev-list", "--count", snapshot.note().head(), "--not", tip(), "--"))
            .map(count -> Integer.valueOf(count.strip()))
            .orElse(0)
        : 0;
  }

  private Set<String> ofLostCommits() throws IOException {
    String head = snapshot.note().head();
    Optional<String> base =
        lostCommits() == 0 ? Optional.empty() : git.text(List.of("merge-base", head, tip()));
    return base.isEmpty() ? Set.of() : changed(base.get().strip(), head);
  }

  private String tip() {
    String branch = "refs/heads/" + snapshot.note().branch();
    return git.text(List.of("rev-parse", "-q", "--verify", branch)).isPresent() ? branch : "HEAD";
  }

  private Set<String> changed(String from, String to) throws IOException {
    return new HashSet<>(
        List.of(
            read("diff-tree", "-r", "-z", "--name-only", "--no-renames", from, to)
                .split("\0", -1)));
  }

  private State stateOf(String path, String mode, String object) throws IOException {
    Path file = git.root().resolve(path).normalize();
    if (!file.startsWith(git.root())
        || List.of(path.toLowerCase(Locale.ROOT).split("/", -1)).contains(".git")) {
      return State.BLOCKED;
    }
    for (Path folder = SafeFiles.folderOf(file);
        !folder.equals(git.root());
        folder = SafeFiles.folderOf(folder)) {
      if (Files.exists(folder, LinkOption.NOFOLLOW_LINKS)
          && !Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)) {
        return State.BLOCKED;
      }
    }
    boolean link = Files.isSymbolicLink(file);
    if (!link && !Files.isRegularFile(file)) {
      return Files.exists(file) ? State.BLOCKED : State.MISSING;
    }
    byte[] content =
        link ? Files.readSymbolicLink(file).toString().getBytes(UTF_8) : Files.readAllBytes(file);
    boolean sameKind =
        link
            ? mode.equals("120000")
            : !SafeFiles.isPosix(file)
                || mode.equals(
                    Files.getPosixFilePermissions(file).contains(PosixFilePermission.OWNER_EXECUTE)
                        ? "100755"
                        : "100644");
    return sameKind && objectOf(content, object.length()).equals(object)
        ? State.SAME
        : State.DIFFERS;
  }

  /** Git's name for a file's content, by the hash that has this many digits. */
  private static String objectOf(byte[] content, int digits) {
    try {
      MessageDigest hash = MessageDigest.getInstance(digits == 40 ? "SHA-1" : "SHA-256");
      hash.update(("blob " + content.length + "\0").getBytes(UTF_8));
      return HexFormat.of().formatHex(hash.digest(content));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  private static boolean isWithin(String path, List<String> folders) {
    return folders.stream()
        .anyMatch(folder -> folder.isEmpty() || (path + "/").startsWith(folder + "/"));
  }

  private String read(String... arguments) throws IOException {
    return git.text(List.of(arguments))
        .orElseThrow(() -> new IOException("git could not read the snapshot " + snapshot.id()));
  }
}
