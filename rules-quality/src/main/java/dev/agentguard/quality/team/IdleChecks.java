package dev.agentguard.quality.team;

import dev.agentguard.api.Finding;
import dev.agentguard.api.Level;
import dev.agentguard.api.NamePatterns;
import dev.agentguard.api.Option;
import dev.agentguard.api.Options;
import dev.agentguard.api.Rule;
import dev.agentguard.api.RuleSpec;
import dev.agentguard.api.TeammateIdle;
import java.util.List;
import java.util.Map;

/** Keeps a teammate at work while the user's checks fail. */
final class IdleChecks implements Rule<TeammateIdle> {
  private static final Option<List<String>> TEAMMATES =
      Option.list("teammates", List.of("*"), "Globs for the names of the teammates to check.");

  static final RuleSpec<TeammateIdle> SPEC =
      RuleSpec.of("idle-checks", TeammateIdle.class, IdleChecks::new)
          .level(Level.BLOCK)
          .options(Checks.COMMANDS, Checks.SECONDS, TEAMMATES)
          .docs(
              "Runs your checks when a teammate is about to go idle, and sends it back if one"
                  + " fails.",
              "A teammate that leaves the build broken holds up all the others.",
              "A teammate goes idle while `npm run lint` fails",
              "A teammate goes idle and `npm run lint` passes");

  private final Checks checks;
  private final NamePatterns teammates;

  private IdleChecks(Options options) {
    this.checks = new Checks(options);
    this.teammates = NamePatterns.of(options.get(TEAMMATES));
  }

  @Override
  public List<Finding> check(TeammateIdle idle) {
    if (!teammates.match(idle.teammate())) {
      return List.of();
    }
    Map<String, String> variables =
        Map.of("EVENT", "TeammateIdle", "TEAMMATE", idle.teammate(), "TEAM", idle.team());
    return checks
        .failure(idle.context(), variables, "")
        .map(
            failure ->
                Finding.of("A check fails: " + failure)
                    .instead("Fix it if your work is the cause, and otherwise tell the lead."))
        .stream()
        .toList();
  }
}
