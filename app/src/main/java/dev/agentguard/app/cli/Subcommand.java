package dev.agentguard.app.cli;

import java.io.IOException;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** A command under the root. */
public abstract class Subcommand implements Callable<Integer> {
  @CommandLine.Spec private CommandLine.Model.@Nullable CommandSpec spec;

  /** For picocli. */
  protected Subcommand() {}

  /** Does the command's work, and returns its exit code. */
  protected abstract int run(Agentguard app) throws IOException;

  @Override
  public final Integer call() throws IOException {
    return run((Agentguard) Objects.requireNonNull(spec).root().userObject());
  }
}
