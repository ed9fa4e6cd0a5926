package dev.agentguard.safety.publish;

import dev.agentguard.api.Argument;
import dev.agentguard.api.Command;
import dev.agentguard.api.Finding;
import dev.agentguard.api.Level;
import dev.agentguard.api.PreToolUse;
import dev.agentguard.api.Rule;
import dev.agentguard.api.RuleSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Asks before a container image goes to a registry on another machine. */
final class PushImage implements Rule<PreToolUse> {
  static final RuleSpec<PreToolUse> SPEC =
      RuleSpec.of("image", PreToolUse.class, options -> new PushImage())
          .level(Level.ASK)
          .docs(
              "Asks before a container image is pushed to a registry that is not on this machine.",
              "It replaces the tag for everyone who pulls it, and shows them all that is in its"
                  + " layers.",
              "`docker push ghcr.io/acme/shop:latest`",
              "`docker push localhost:5000/shop`");

  private static final List<String> UNKNOWN = List.of("");

  @Override
  public List<Finding> check(PreToolUse event) {
    for (Command command : event.effects().commands()) {
      List<String> targets = targets(command);
      if (!targets.isEmpty()
          && !targets.stream().allMatch(Addresses::isLoopback)
          && !isTrial(command)) {
        return List.of(
            Finding.of(
                    command.program()
                        + " would push an image, replacing its tag for everyone who pulls it.")
                .instead("Build it without pushing, unless the user asked to publish it."));
      }
    }
    return List.of();
  }

  private static boolean isTrial(Command command) {
    return command.flags().contains("--help") || command.flags().contains("--dry-run");
  }

  /** The images that a command would push, with an empty name for one that it does not show. */
  private static List<String> targets(Command command) {
    return switch (command.program()) {
      case "docker", "podman", "nerdctl", "buildah", "docker-compose", "podman-compose", "depot" ->
          engine(command);
      case "skopeo" ->
          hasVerb(command, "copy", "sync") && isRegistryCopy(command) ? last(command) : List.of();
      case "crane", "gcrane" -> hasVerb(command, "push", "copy", "cp") ? last(command) : List.of();
      case "oras" -> hasVerb(command, "push") ? List.of(operand(command, 1)) : List.of();
      case "ko" -> hasVerb(command, "build", "publish") ? ko(command) : List.of();
      case "pack" ->
          command.flags().contains("--publish") ? List.of(operand(command, 1)) : List.of();
      case "mvn", "mvnw" -> hasOperand(command, "jib:build", "docker:push") ? UNKNOWN : List.of();
      case "gradle", "gradlew" -> hasOperand(command, "jib", "dockerPush") ? UNKNOWN : List.of();
      default -> List.of();
    };
  }

  private static List<String> engine(Command command) {
    boolean grouped = hasVerb(command, "image", "manifest", "compose", "plugin");
    if (operand(command, grouped ? 1 : 0).equals("push")) {
      return isLocalStore(last(command).get(0)) ? List.of() : last(command);
    }
    if (!hasVerb(command, "build", "buildx", "builder", "bake", "image", "compose")
        || !buildPushes(command)) {
      return List.of();
    }
    List<String> tags = new ArrayList<>();
    List<Argument> words = command.arguments();
    for (int i = 0; i < words.size(); i++) {
      String word = words.get(i).text();
      if (word.startsWith("--tag=")) {
        tags.add(word.substring("--tag=".length()));
      } else if ((word.equals("-t") || word.equals("--tag")) && i + 1 < words.size()) {
        tags.add(words.get(i + 1).text());
      }
    }
    return tags.isEmpty() ? UNKNOWN : tags;
  }

  private static boolean buildPushes(Command command) {
    for (Argument argument : command.arguments()) {
      String word = argument.text();
      boolean output = word.startsWith("type=") || word.startsWith("--output=");
      boolean cache = word.contains("ref=");
      if (word.equals("--push")
          || word.equals("--push=true")
          || (output && !cache && (word.contains("type=registry") || word.contains("push=true")))) {
        return true;
      }
    }
    return operand(command, 1).equals("imagetools") && operand(command, 2).equals("create");
  }

  private static boolean isLocalStore(String target) {
    return Stream.of(
            "dir:",
            "oci:",
            "oci-archive:",
            "docker-archive:",
            "docker-daemon:",
            "containers-storage:")
        .anyMatch(target::startsWith);
  }

  private static boolean isRegistryCopy(Command command) {
    return last(command).get(0).startsWith("docker://")
        || command.valuesOf("--dest").contains(new Argument("docker", true));
  }

  private static List<String> ko(Command command) {
    Argument repository = command.variables().get("KO_DOCKER_REPO");
    String name = repository == null ? "" : repository.text();
    boolean local =
        name.endsWith(".local")
            || command.flags().contains("-L")
            || command.flags().contains("--local")
            || command.arguments().contains(new Argument("--push=false", true));
    return local ? List.of() : List.of(name);
  }

  private static String operand(Command command, int index) {
    return index >= 0 && index < command.operands().size()
        ? command.operands().get(index).text()
        : "";
  }

  private static List<String> last(Command command) {
    return List.of(operand(command, command.operands().size() - 1));
  }

  private static boolean hasVerb(Command command, String... verbs) {
    return List.of(verbs).contains(operand(command, 0));
  }

  private static boolean hasOperand(Command command, String one, String other) {
    for (Argument operand : command.operands()) {
      if (operand.text().equals(one) || operand.text().equals(other)) {
        return true;
      }
    }
    return false;
  }
}
