package dev.agentguard.engine.shell;

import org.jspecify.annotations.Nullable;

/** A program that has been recorded, with all that is needed to follow what it does. */
record Started(Run run, Invocation invocation, Site site, Streams streams) {
  /** The site of the commands that it starts. */
  Site inside() {
    return site.through(invocation.name(), invocation.program().is(Program.Style.TRANSPARENT));
  }

  static boolean isInput(String path) {
    return path.equals("-") || path.equals("/dev/stdin") || path.equals("/dev/fd/0");
  }

  /** The code in a file that it runs, if the call itself supplies that. */
  @Nullable String content(String path, Ledger ledger) {
    if (!isInput(path)) {
      return ledger.content(path, site);
    }
    if (streams.input() != null) {
      run.markRunsInput();
    }
    return streams.input();
  }

  /** Notes that it runs some code, which makes it the receiver of any output that the code is. */
  void runsOutputIn(String code, Ledger ledger) {
    Flow origin = ledger.unknowns.origin(code.stripLeading());
    if (origin != null) {
      int position = ledger.commands.lastIndexOf(run);
      ledger.budget.spend(ledger.commands.size() - position);
      origin.leadInto(position);
      run.markRunsInput();
    }
  }
}
