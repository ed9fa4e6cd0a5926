package dev.agentguard.quality.team;

import dev.agentguard.api.Event;
import dev.agentguard.api.Finding;
import dev.agentguard.api.NamePatterns;
import dev.agentguard.api.Notification;
import dev.agentguard.api.Option;
import dev.agentguard.api.Options;
import dev.agentguard.api.Rule;
import dev.agentguard.api.RuleSpec;
import dev.agentguard.api.Stop;
import java.util.List;
import java.util.Map;

/**
 * Runs the user's notification command. Each event has a rule of its own, because an event for
 * which a command may run cannot be answered by the server.
 */
final class Notify {
  private static final Option<String> COMMAND =
      Option.text(
              "command",
              "",
              "The command. It gets the text on standard input and in `$AGENTGUARD_MESSAGE`.")
          .runsCommands();
  private static final Option<Integer> SECONDS =
      Option.integer("timeout-seconds", 5, 1, 20, "The time after which the command is ended.");
  private static final Option<List<String>> TYPES =
      Option.list("types", List.of("*"), "Globs for the types of notification to pass on.");

  static final RuleSpec<Stop> ON_STOP =
      RuleSpec.of("notify-on-stop", Stop.class, Notify::onStop)
          .options(COMMAND, SECONDS)
          .docs(
              "Runs your notification command with the agent's answer, and warns if it fails.",
              "A finished agent waits unseen while you are in another window.",
              "A stop at which the command is not found",
              "A stop at which the command succeeds");

  static final RuleSpec<Notification> ON_NOTIFICATION =
      RuleSpec.of("notify", Notification.class, Notify::onNotification)
          .options(COMMAND, SECONDS, TYPES)
          .docs(
              "Runs your notification command when Claude Code wants your attention, and warns if"
                  + " it fails.",
              "A team stands still for as long as a question goes unseen.",
              "A permission prompt at which the command is not found",
              "A permission prompt at which the command succeeds");

  private Notify() {}

  private static Rule<Stop> onStop(Options options) {
    return stop ->
        send(
            options,
            stop,
            stop.waiting() ? "waiting" : stop.retry() ? "retry" : "done",
            stop.answer());
  }

  private static Rule<Notification> onNotification(Options options) {
    NamePatterns types = NamePatterns.of(options.get(TYPES));
    return note ->
        types.match(note.type()) ? send(options, note, note.type(), note.message()) : List.of();
  }

  private static List<Finding> send(Options options, Event event, String type, String text) {
    String command = options.get(COMMAND);
    if (command.isBlank()) {
      return List.of();
    }
    Map<String, String> variables =
        Map.of("EVENT", event.getClass().getSimpleName(), "TYPE", type, "MESSAGE", text);
    return Checks.failure(command, options.get(SECONDS), event.context(), variables, text)
        .map(
            failure ->
                Finding.of("The notification was not sent: " + failure)
                    .instead("Correct the command in agentguard.yml.")
                    .condition(command))
        .stream()
        .toList();
  }
}
