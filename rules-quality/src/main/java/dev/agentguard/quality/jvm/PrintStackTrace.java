package dev.agentguard.quality.jvm;

import dev.agentguard.api.Finding;
import dev.agentguard.api.PreToolUse;
import dev.agentguard.api.RuleSpec;
import dev.agentguard.quality.ContentRule;
import dev.agentguard.quality.Search;
import dev.agentguard.quality.Source;
import dev.agentguard.quality.Spot;
import java.util.List;
import java.util.regex.MatchResult;

/** Warns when printing an exception is all that a handler does about it. */
final class PrintStackTrace implements JavaRule {
  static final RuleSpec<PreToolUse> SPEC =
      ContentRule.beforeEdit("print-stack-trace", options -> new PrintStackTrace())
          .docs(
              "Warns about `printStackTrace()`, outside tests and classes with a `main` method.",
              "The trace misses the log, and the caller never learns of the failure.",
              "`e.printStackTrace();`",
              "`log.error(\"Cannot save the cart\", e);`");

  @Override
  public List<Spot> find(Source source) {
    List<MatchResult> calls =
        Search.all(source.code(), "printStackTrace", "(?<!super)\\.printStackTrace\\(\\)");
    return calls.isEmpty() || Search.has(source.code(), "\\b(?:void|fun) main\\(")
        ? List.of()
        : calls.stream().map(match -> new Spot(match.start(), "print")).toList();
  }

  @Override
  public Finding finding(String kind) {
    return Finding.of("printStackTrace() writes past the log.")
        .instead("Pass the exception to the project's logger, or throw it on as a cause.");
  }
}
