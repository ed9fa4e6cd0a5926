package dev.agentguard.depth;

import dev.agentguard.api.Stopping;
import dev.agentguard.api.ToolCall;
import dev.agentguard.api.Turn;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Everything that the agent has told the user in a turn.
 *
 * @param spoken its messages that are not blank, oldest first
 * @param delivered the text that it gave to the tools that deliver an answer
 */
record Messages(List<String> spoken, List<String> delivered) {
  static Messages of(Stopping stop) {
    Turn turn = stop.turn();
    List<String> delivered = new ArrayList<>();
    turn.steps().forEach(step -> addText(contentOf(step.call()), delivered));
    return new Messages(
        Stream.concat(turn.said().stream(), Stream.of(stop.answer()))
            .filter(message -> !message.isBlank())
            .toList(),
        delivered);
  }

  List<String> all() {
    return Stream.concat(spoken.stream(), delivered.stream()).toList();
  }

  /** The closing message, which comes from the transcript when the client sent none. */
  String last() {
    return spoken.isEmpty() ? "" : spoken.get(spoken.size() - 1);
  }

  /** The messages as one text. */
  String joined() {
    return String.join("\n\n", spoken);
  }

  private static @Nullable Object contentOf(ToolCall call) {
    return switch (call.tool()) {
      case "ExitPlanMode" -> call.input().get("plan");
      case "AskUserQuestion" -> call.input().get("questions");
      case "StructuredOutput" -> call.input();
      default -> null;
    };
  }

  private static void addText(@Nullable Object json, List<String> texts) {
    if (json instanceof String text) {
      texts.add(text);
    } else if (json instanceof List<?> items) {
      items.forEach(item -> addText(item, texts));
    } else if (json instanceof Map<?, ?> fields) {
      fields.values().forEach(value -> addText(value, texts));
    }
  }
}
