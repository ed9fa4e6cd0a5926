package dev.agentguard.safety.git;

import dev.agentguard.api.Argument;
import dev.agentguard.api.Context;
import dev.agentguard.api.PreToolUse;
import dev.agentguard.safety.Loss;
import java.util.ArrayList;
import java.util.List;

/**
 * What a push does to one ref of the remote.
 *
 * @param branch the branch's name, a pattern with a star, or an empty string if it is not known
 */
record Push(String branch, boolean tag, Way way) {
  private static final String HEADS = "refs/heads/";

  enum Way {
    FORWARD,
    WITH_LEASE,
    FORCED,
    MIRRORED,
    DELETED
  }

  /** The pushes of a call, other than dry runs and those to a repository in the temp folder. */
  static List<Push> all(PreToolUse use) {
    List<Push> pushes = new ArrayList<>(0);
    for (GitCall call : GitCall.all(use)) {
      if (call.subcommand().equals("push")
          && !call.has("--dry-run", "--help", "-h")
          && !staysInScratch(call)) {
        pushes.addAll(of(call));
      }
    }
    return pushes;
  }

  /** The ref in words. */
  String name() {
    if (branch.isEmpty() || branch.equals("*")) {
      return branch.isEmpty() ? "the current branch" : tag ? "every tag" : "every branch";
    }
    return (tag ? "the tag " : "") + Loss.shown(branch);
  }

  private static List<Push> of(GitCall call) {
    if (call.has("--mirror") || configures(call, ".mirror=true")) {
      return List.of(new Push("*", false, Way.MIRRORED));
    }
    Way way =
        call.has("--delete")
            ? Way.DELETED
            : call.has("--force", "--forc") || configures(call, ".push=+")
                ? Way.FORCED
                : call.has("--force-with-lease") ? Way.WITH_LEASE : Way.FORWARD;
    List<Argument> refspecs = call.operands().stream().skip(1).toList();
    if (refspecs.isEmpty()) {
      return List.of(
          call.has("--all", "--tags")
              ? new Push("*", !call.has("--all"), way)
              : new Push(call.branch(), false, way));
    }
    boolean tags = refspecs.get(0).text().equals("tag") && refspecs.size() > 1;
    return refspecs.stream()
        .skip(tags ? 1 : 0)
        .map(refspec -> of(refspec, tags, way, call))
        .toList();
  }

  private static Push of(Argument refspec, boolean tag, Way usual, GitCall call) {
    String text = refspec.text();
    boolean forced = text.startsWith("+");
    String plain = forced ? text.substring(1) : text;
    Way way =
        plain.startsWith(":") && plain.length() > 1
            ? Way.DELETED
            : forced && usual != Way.DELETED ? Way.FORCED : usual;
    String written = plain.substring(plain.lastIndexOf(':') + 1);
    String ref = written.startsWith("heads/") ? "refs/" + written : written;
    if (ref.equals("HEAD")
        || ref.equals("@")
        || ref.contains("--show-current")
        || ref.contains("--abbrev-ref")) {
      return new Push(call.branch(), false, way);
    }
    if (ref.startsWith("refs/tags/")) {
      return new Push(ref.substring("refs/tags/".length()), true, way);
    }
    return new Push(
        plain.equals(":") ? "*" : ref.startsWith(HEADS) ? ref.substring(HEADS.length()) : ref,
        tag,
        way);
  }

  private static boolean configures(GitCall call, String setting) {
    return call.command().valuesOf("-c").stream()
        .map(Argument::text)
        .anyMatch(text -> text.startsWith("remote.") && text.contains(setting));
  }

  private static boolean staysInScratch(GitCall call) {
    Context context = call.use().context();
    if (!context.runsInScratch(call.command())) {
      return false;
    }
    String remote = call.action().isEmpty() ? "origin" : call.action();
    String address =
        remote.contains("/") || remote.startsWith("-")
            ? remote
            : call.read(List.of("remote", "get-url", "--push", remote)).orElse("").strip();
    return address.matches("[./][^:\\x00]*")
        && call.command().cwd().filter(cwd -> context.isScratch(cwd.resolve(address))).isPresent();
  }
}
