package dev.agentguard.app.cli;

import dev.agentguard.app.command.Invocation;
import dev.agentguard.app.command.Subcommand;
import dev.agentguard.app.install.Installer;
import dev.agentguard.app.machine.BadInput;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Removes the hooks, and the program once nothing calls it. */
@Command(
    name = "uninstall",
    description = "Remove agentguard's hooks and program. Configuration and logs stay.")
final class UninstallCommand extends Subcommand {
  @Option(
      names = "--project",
      description = "Remove the hooks from this project's .claude/settings.json.")
  private boolean project;

  @Option(
      names = "--purge",
      description =
          "Remove the hooks everywhere, and delete your configuration, rules, logs and undo"
              + " snapshots too.")
  private boolean purge;

  @Option(names = "--dry-run", description = "Say what would change, and change nothing.")
  private boolean dryRun;

  @Override
  protected int run(Invocation app) throws IOException {
    if (purge && project) {
      throw new BadInput(
          "--purge removes agentguard everywhere, so it does not go with --project.");
    }
    Installer installer = new Installer(app.environment(), project);
    (purge ? installer.purge() : installer.uninstall())
        .carryOut(dryRun, app.terminal().out()::println);
    return 0;
  }
}
