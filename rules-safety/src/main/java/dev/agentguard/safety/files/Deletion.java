package dev.agentguard.safety.files;

import dev.agentguard.api.Argument;
import dev.agentguard.api.Command;
import dev.agentguard.api.Context;
import dev.agentguard.api.FileAccess;
import dev.agentguard.api.PreToolUse;
import dev.agentguard.safety.Disposable;
import dev.agentguard.safety.Loss;
import dev.agentguard.safety.Stake;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** One path that a command deletes for good. */
public final class Deletion {
  private static final Set<String> KEEPERS =
      Set.of("mv", "move-item", "rename-item", "trash", "trash-put");
  private static final Set<String> BROAD_FIND_FLAGS =
      Set.of(
          "-H",
          "-L",
          "-P",
          "-type",
          "-mindepth",
          "-maxdepth",
          "-depth",
          "-xdev",
          "-delete",
          "-exec",
          "-execdir",
          "-print",
          "-print0");

  private final FileAccess access;
  private final PreToolUse use;
  private final Optional<Target> target;

  private Deletion(FileAccess access, PreToolUse use) {
    this.access = access;
    this.use = use;
    this.target =
        Target.of(access).map(found -> access.remote() ? found : found.real(entersLink(access)));
  }

  /** The deletes of a call that take a whole tree, or search one. */
  static List<Deletion> inBulk(PreToolUse use) {
    List<Deletion> deletions = allOf(use);
    deletions.removeIf(deletion -> !deletion.isBulk());
    return deletions;
  }

  /** As {@link #inBulk}, with the deletes of every file at the top of the project or the home. */
  static List<Deletion> wholesale(PreToolUse use) {
    List<Deletion> deletions = allOf(use);
    deletions.removeIf(deletion -> !deletion.isBulk() && !deletion.sweepsTop());
    return deletions;
  }

  /**
   * What a call moves elsewhere or puts in the trash. A wildcard leaves the folder in its place.
   */
  static List<Deletion> movedAway(PreToolUse use) {
    List<Deletion> moves = new ArrayList<>(0);
    for (FileAccess access : use.effects().files()) {
      if (access.kind() == FileAccess.Kind.DELETE
          && !access.path().text().contains("*")
          && access.command().filter(Deletion::isKeeper).isPresent()) {
        moves.add(new Deletion(access, use));
      }
    }
    return moves;
  }

  /** The work that a call's deletes may take, single files included. */
  public static List<Stake> stakesOf(PreToolUse use) {
    List<Stake> stakes = new ArrayList<>();
    for (Deletion deletion : allOf(use)) {
      Target target = deletion.target.orElse(null);
      if (deletion.access.remote()
          || deletion.isScratch()
          || Disposable.certainly(deletion.names())) {
        continue;
      }
      if (target != null) {
        stakes.add(new Stake(deletion.cause(), Stake.Kind.FILES, target.base(), target::covers));
      } else if (deletion.isBulk()) {
        stakes.add(
            new Stake(
                deletion.cause(),
                Stake.Kind.CHANGES,
                Target.real(use.context().project()),
                file -> true));
      }
    }
    return stakes;
  }

  FileAccess access() {
    return access;
  }

  /** What the path stands for, with links resolved; empty if that cannot be known. */
  Optional<Target> target() {
    return target;
  }

  String program() {
    return access.command().map(Command::program).orElse("");
  }

  /** The names of the path as it was given, from the project's root if it lies there. */
  List<String> names() {
    return Disposable.namesOf(relative());
  }

  /** The path as a person would name it. */
  String shown() {
    return Loss.shown(relative());
  }

  /** Whether tests that the path does not show spare some of the files. */
  boolean isSelective() {
    return program().equals("git")
        || access
            .command()
            .filter(
                command ->
                    !Collections.disjoint(
                        command.flags(),
                        List.of(
                            "--exclude",
                            "--exclude-from",
                            "--filter",
                            "-Filter",
                            "-Include",
                            "-Exclude")))
            .isPresent()
        || (access.path().text().endsWith("/**")
            && !findFlags().allMatch(BROAD_FIND_FLAGS::contains));
  }

  /** Whether all of it lies in a temp folder, clear of the project and the home folder. */
  boolean isScratch() {
    if (target.isEmpty()) {
      return false;
    }
    Target found = target.get();
    Context context = use.context();
    if (access.remote()) {
      return found.base().startsWith("/tmp") || found.base().startsWith("/var/tmp");
    }
    Path sample = found.rest().isEmpty() ? found.base() : found.base().resolve("any name");
    return context.isScratch(sample)
        && Stream.of(context.project(), context.home())
            .map(Target::real)
            .noneMatch(found::reachesInto);
  }

  private String relative() {
    String project = use.context().project().toString().replace(File.separatorChar, '/') + "/";
    String path = access.path().text();
    return !access.remote() && path.startsWith(project) ? path.substring(project.length()) : path;
  }

  private String cause() {
    return program().equals("git") ? "git rm" : program();
  }

  private static boolean isKeeper(Command command) {
    return KEEPERS.contains(command.program().toLowerCase(Locale.ROOT));
  }

  private boolean sweepsTop() {
    return !access.remote()
        && !program().equals("rmdir")
        && access.path().known()
        && target
            .filter(found -> found.rest().equals(List.of("*")))
            .map(Target::base)
            .filter(
                base ->
                    base.equals(Target.real(use.context().project()))
                        || base.equals(Target.real(use.context().home())))
            .isPresent();
  }

  private boolean isBulk() {
    boolean searched = access.path().text().contains("/**");
    boolean onlyEmpty =
        program().equals("rmdir") || (searched && findFlags().anyMatch("-empty"::equals));
    return (access.recursive() || searched) && !onlyEmpty;
  }

  private Stream<String> findFlags() {
    return use.effects().commands().stream()
        .filter(command -> command.program().equals("find") || command.program().equals("gfind"))
        .flatMap(
            command ->
                command.arguments().stream()
                    .map(Argument::text)
                    .takeWhile(word -> !word.startsWith("-exec")))
        .filter(word -> word.startsWith("-"));
  }

  private static List<Deletion> allOf(PreToolUse use) {
    List<Deletion> deletions = new ArrayList<>();
    for (FileAccess access : use.effects().files()) {
      if (access.kind() == FileAccess.Kind.DELETE
          && !access.path().text().contains("://")
          && access.command().filter(Deletion::keepsContent).isEmpty()) {
        deletions.add(new Deletion(access, use));
      }
    }
    return deletions;
  }

  /** A move and a trash can keep it, and {@code git rm} refuses what it could not bring back. */
  private static boolean keepsContent(Command command) {
    if (command.program().equals("git")) {
      return !command.flags().contains("--force") || command.operands().get(0).text().equals("mv");
    }
    return isKeeper(command)
        || !Collections.disjoint(
            command.flags(), List.of("--remove-source-files", "--remove-files"));
  }

  /** With a slash at its end, a link stands for the folder behind it. */
  private static boolean entersLink(FileAccess access) {
    String name = access.path().text().substring(access.path().text().lastIndexOf('/') + 1) + "/";
    return access.command().stream()
        .flatMap(command -> command.arguments().stream().limit(1000))
        .anyMatch(word -> word.text().endsWith(name));
  }
}
