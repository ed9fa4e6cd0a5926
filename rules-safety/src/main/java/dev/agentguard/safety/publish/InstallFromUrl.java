package dev.agentguard.safety.publish;

import dev.agentguard.api.Argument;
import dev.agentguard.api.Command;
import dev.agentguard.api.Finding;
import dev.agentguard.api.PreToolUse;
import dev.agentguard.api.Rule;
import dev.agentguard.api.RuleSpec;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Warns when a package comes from a URL or a git address, and not from a registry. */
final class InstallFromUrl implements Rule<PreToolUse> {
  static final RuleSpec<PreToolUse> SPEC =
      RuleSpec.of("install-from-url", PreToolUse.class, options -> new InstallFromUrl())
          .docs(
              "Warns when a package is installed from a URL or a git address.",
              "What is behind the address can change, and no registry has checked it.",
              "`pip install git+https://example.com/acme/tool.git`",
              "`pip install requests`");

  private static final Set<String> VERBS = Set.of("install", "i", "add", "localinstall", "inject");
  private static final List<String> SOURCE_FLAGS =
      List.of("--git", "-e", "-r", "--from", "--with", "--spec", "--package");
  private static final List<String> GIT_PREFIXES =
      List.of("git@", "git+", "github:", "gitlab:", "bitbucket:", "gist:");

  @Override
  public List<Finding> check(PreToolUse event) {
    for (Command command : event.effects().commands()) {
      if (namesAddress(command) && !command.flags().contains("--dry-run")) {
        return List.of(
            Finding.of(
                    command.program()
                        + " would install code straight from an address, where it can change"
                        + " without notice.")
                .instead(
                    "Prefer the registry's release, or pin a commit of a source that you trust."));
      }
    }
    return List.of();
  }

  private static boolean namesAddress(Command command) {
    String program = command.program();
    return switch (program.startsWith("pip3") ? "pip" : program) {
      case "npm", "pnpm", "yarn", "bun" ->
          installs(command) && (hasAddress(command) || hasShorthand(command));
      case "pip",
          "pipx",
          "pipenv",
          "poetry",
          "pdm",
          "uv",
          "conda",
          "cargo",
          "gem",
          "bundle",
          "deno",
          "brew",
          "dnf",
          "yum",
          "zypper" ->
          installs(command) && hasAddress(command);
      case "rpm" ->
          (command.flags().contains("-i") || command.flags().contains("-U")) && hasAddress(command);
      case "npx", "bunx", "pnpx", "uvx" ->
          hasAddressFlag(command)
              || (!command.operands().isEmpty() && isAddress(command.operands().get(0)));
      default -> false;
    };
  }

  /** The verb may follow a group, as in {@code uv pip install}. */
  private static boolean installs(Command command) {
    List<Argument> operands = command.operands();
    boolean grouped =
        operands.size() > 1 && List.of("pip", "tool", "global").contains(operands.get(0).text());
    return !operands.isEmpty() && VERBS.contains(operands.get(grouped ? 1 : 0).text());
  }

  private static boolean hasAddress(Command command) {
    // For a program that the shell model does not know, a flag's value is among the operands.
    Set<Argument> registries = new HashSet<>();
    for (String flag :
        List.of("--registry", "--source", "--index-url", "--default-index", "--channel", "-c")) {
      registries.addAll(command.valuesOf(flag));
    }
    return hasAddressFlag(command)
        || command.operands().stream()
            .anyMatch(word -> isAddress(word) && !registries.contains(word));
  }

  private static boolean hasAddressFlag(Command command) {
    for (String flag : SOURCE_FLAGS) {
      for (Argument value : command.valuesOf(flag)) {
        if (isAddress(value)) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean isAddress(Argument word) {
    String text = word.text();
    if (text.contains("://")) {
      return !text.contains("file://") && !Addresses.isLoopback(text);
    }
    return GIT_PREFIXES.stream()
            .anyMatch(prefix -> text.startsWith(prefix) || text.contains("@" + prefix))
        && text.indexOf(':') > 0;
  }

  /** To npm, {@code owner/name} is a repository on GitHub. */
  private static boolean hasShorthand(Command command) {
    List<Argument> words = command.arguments();
    for (int i = 1; i < words.size(); i++) {
      String text = words.get(i).text();
      int slash = text.indexOf('/');
      boolean shaped =
          slash > 0
              && slash == text.lastIndexOf('/')
              && Character.isLetterOrDigit(text.charAt(0))
              && text.indexOf(':') < 0;
      boolean local = text.endsWith("/") || text.endsWith(".tgz");
      if (shaped
          && !local
          && command.operands().contains(words.get(i))
          && !words.get(i - 1).text().startsWith("--")) {
        return true;
      }
    }
    return false;
  }
}
