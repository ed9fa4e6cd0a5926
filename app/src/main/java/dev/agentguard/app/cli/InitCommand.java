package dev.agentguard.app.cli;

import dev.agentguard.app.command.Invocation;
import dev.agentguard.app.command.Subcommand;
import dev.agentguard.app.install.Starter;
import dev.agentguard.app.install.UserFile;
import dev.agentguard.app.machine.BadInput;
import dev.agentguard.engine.config.ConfigFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Writes a starter configuration, and never over one that exists. */
@Command(name = "init", description = "Write a starter agentguard.yml at the root of this project.")
final class InitCommand extends Subcommand {
  @Option(names = "--user", description = "Write your own file, which applies to every project.")
  private boolean user;

  @Option(
      names = "--schema",
      description = "Only write the schema for editors, as after an upgrade.")
  private boolean schemaOnly;

  @Override
  protected int run(Invocation app) throws IOException {
    Path folder = user ? app.environment().ownFolder() : app.environment().project();
    Optional<Path> existing = ConfigFile.sharedIn(folder);
    if (existing.isPresent() && !schemaOnly) {
      app.terminal().notice(existing.get() + " exists already, and was left as it is.");
      return 1;
    }
    String schema = (user ? "./" : "./.agentguard/") + "agentguard.schema.json";
    write(app, folder.resolve(schema).normalize(), Starter.schema(app.catalog()));
    if (schemaOnly) {
      app.terminal()
          .out()
          .println(
              "To use it, start agentguard.yml with this line:\n" + Starter.schemaLine(schema));
    } else {
      write(
          app, folder.resolve(ConfigFile.NAME), Starter.schemaLine(schema) + "\n" + Starter.text());
    }
    return 0;
  }

  private static void write(Invocation app, Path path, String text) throws IOException {
    if (Files.isSymbolicLink(path)) {
      // A cloned repository could point it at any file of the user's.
      throw new BadInput(path + " is a symbolic link, and was left as it is.");
    }
    UserFile.read(path).write(text);
    app.terminal().out().println("Wrote " + path);
  }
}
