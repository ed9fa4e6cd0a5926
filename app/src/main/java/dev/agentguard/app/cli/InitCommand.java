package dev.agentguard.app.cli;

import dev.agentguard.app.command.Invocation;
import dev.agentguard.app.command.Subcommand;
import dev.agentguard.app.install.ProfileChoice;
import dev.agentguard.app.install.UserFile;
import dev.agentguard.engine.config.ConfigFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Writes a starter configuration, and never over one that exists. */
@Command(name = "init", description = "Write a starter agentguard.yml at the root of this project.")
final class InitCommand extends Subcommand {
  @Option(names = "--user", description = "Write your own file, which applies to every project.")
  private boolean user;

  @Override
  protected int run(Invocation app) throws IOException {
    Path folder = user ? app.environment().ownFolder() : app.environment().project();
    Optional<Path> existing = ConfigFile.sharedIn(folder);
    if (existing.isPresent()) {
      app.terminal().notice(existing.get() + " exists already, and was left as it is.");
      return 1;
    }
    UserFile file = UserFile.read(folder.resolve(ConfigFile.NAME));
    file.write(ProfileChoice.starter());
    app.terminal().out().println("Wrote " + file.path());
    return 0;
  }
}
