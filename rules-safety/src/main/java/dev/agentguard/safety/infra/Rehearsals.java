package dev.agentguard.safety.infra;

import dev.agentguard.api.Argument;
import dev.agentguard.api.Command;
import java.util.List;

/** Calls that change nothing that matters: help, dry runs, and work on a local stand-in. */
final class Rehearsals {
  private static final List<String> SWITCHES =
      Words.split(
          "--help -help --dry-run -dry-run --dryrun --dry_run --preview --preview-only --what-if"
              + " --validate-only --generate-cli-skeleton --noop",
          " ");

  private static final Words LOCAL_CLUSTERS =
      new Words("minikube docker-desktop rancher-desktop orbstack colima microk8s");

  private Rehearsals() {}

  static boolean include(ServiceCall call) {
    for (String flag : SWITCHES) {
      if (call.isOn(flag)) {
        return true;
      }
    }
    Command command = call.command();
    if (command.flags().contains("-h") && command.valuesOf("-h").isEmpty()) {
      return true;
    }
    return switch (call.service()) {
      case "aws" -> call.names().equals(List.of("help")) || isEmulated(command);
      case "rclone", "restic", "borg", "gsutil", "s3cmd" -> call.hasFlag("-n");
      case "mc", "mcli" -> call.hasFlag("--fake");
      case "ansible-playbook" ->
          call.hasFlag("--check --syntax-check --list-tasks --list-hosts --list-tags --version");
      case "kops" -> !call.hasFlag("--yes -y");
      case "wrangler", "supabase" -> call.isOn("--local");
      case "kubectl", "oc" -> isLocalCluster(command.valuesOf("--context"));
      case "helm" -> isLocalCluster(command.valuesOf("--kube-context"));
      default -> false;
    };
  }

  private static boolean isEmulated(Command command) {
    List<Argument> given = command.valuesOf("--endpoint-url");
    Argument endpoint =
        given.isEmpty() ? command.variables().get("AWS_ENDPOINT_URL") : given.get(0);
    return endpoint != null && Address.of(endpoint.text()).isLoopback();
  }

  private static boolean isLocalCluster(List<Argument> contexts) {
    String name = contexts.isEmpty() ? "" : contexts.get(contexts.size() - 1).text();
    return LOCAL_CLUSTERS.has(name) || name.startsWith("kind-") || name.startsWith("k3d-");
  }
}
