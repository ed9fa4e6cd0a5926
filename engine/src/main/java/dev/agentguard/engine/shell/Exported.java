package dev.agentguard.engine.shell;

import dev.agentguard.api.Argument;
import org.jspecify.annotations.Nullable;

/** An environment variable that the command line sets, linked to those set before it. */
record Exported(String name, String value, Argument shown, @Nullable Exported earlier, int count) {
  Exported(String name, String value, Argument shown, @Nullable Exported earlier) {
    this(name, value, shown, earlier, earlier == null ? 1 : earlier.count() + 1);
  }
}
