package dev.agentguard.safety.network;

import dev.agentguard.api.Argument;
import dev.agentguard.api.Command;
import dev.agentguard.api.Finding;
import dev.agentguard.api.PreToolUse;
import dev.agentguard.api.Rule;
import dev.agentguard.api.RuleSpec;
import java.util.List;
import java.util.stream.Stream;

/** Warns when a request crosses the internet unencrypted. */
final class PlainHttp implements Rule<PreToolUse> {
  static final RuleSpec<PreToolUse> SPEC =
      RuleSpec.of("plain-http", PreToolUse.class, options -> new PlainHttp())
          .docs(
              "Warns on an `http://` address outside this machine and private networks.",
              "Anyone on the way can read the request and change the answer.",
              "`curl http://example.com/data.json`",
              "`curl http://localhost:3000/health`");

  @Override
  public List<Finding> check(PreToolUse event) {
    for (Argument url : event.effects().urls()) {
      if (url.text().regionMatches(true, 0, "http://", 0, "http://".length())) {
        Address address = Address.of(url.text());
        if (!address.isPrivate() && isSpeltOut(url, event) && !isWorse(event)) {
          return List.of(
              Finding.of("Plain HTTP to " + address + " can be read and changed on the way.")
                  .instead("Use https:// if the server offers it."));
        }
      }
    }
    return List.of();
  }

  /** Advice to use HTTPS would suggest that the call is otherwise fine. */
  private static boolean isWorse(PreToolUse event) {
    return Stream.of(new RunDownload(), new UploadSecret(), new DropSite(), new MetadataEndpoint())
        .anyMatch(rule -> !rule.check(event).isEmpty());
  }

  /** A word that was only assumed to be an address may be the value of an unknown flag. */
  private static boolean isSpeltOut(Argument url, PreToolUse event) {
    List<Command> commands = event.effects().commands();
    return commands.isEmpty()
        || commands.stream()
            .anyMatch(
                command ->
                    !command.valuesOf("--proxy").contains(url)
                        && command.arguments().stream()
                            .anyMatch(word -> word.text().endsWith(url.text())));
  }
}
