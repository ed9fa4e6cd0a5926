package dev.agentguard.engine.shell;

import org.jspecify.annotations.Nullable;

/**
 * What a command's standard input and output are connected to.
 *
 * @param input the text that it is fed, if it is fed any
 * @param output collects what it prints, if something uses that
 */
record Streams(@Nullable String input, @Nullable StringBuilder output, @Nullable Flow flow) {
  static final Streams NONE = new Streams(null, null, null);

  Streams withInput(@Nullable String text) {
    return new Streams(text, output, flow);
  }

  void print(String text, Budget budget) {
    if (output != null) {
      budget.spend(text.length());
      output.append(text);
    }
  }
}
