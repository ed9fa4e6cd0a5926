package dev.agentguard.app.cli;

import dev.agentguard.app.command.Invocation;
import dev.agentguard.app.command.Subcommand;
import dev.agentguard.app.install.Installer;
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

  @Option(names = "--dry-run", description = "Say what would change, and change nothing.")
  private boolean dryRun;

  @Override
  protected int run(Invocation app) throws IOException {
    new Installer(app.environment(), project)
        .uninstall()
        .carryOut(dryRun, app.terminal().out()::println);
    return 0;
  }
}
