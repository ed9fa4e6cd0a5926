package dev.agentguard.engine.session;

import dev.agentguard.api.ToolCall;
import dev.agentguard.engine.hash.Hash;
import dev.agentguard.engine.json.Fields;
import java.util.regex.Pattern;

/** A tool call with its result, and what that means for the history of calls. */
public record FinishedCall(ToolCall call, Object result, boolean failed) {
  private static final int LONGEST_MASKED = 64 * 1024;

  /** Durations, clock times, process ids and addresses: what differs between two equal runs. */
  private static final Pattern NOISE =
      Pattern.compile(
          "(?<!\\d)\\d++(?:[.,]\\d++)? ?(?:[nuµm]?s|secs?|seconds?|m(?=\\s?\\d)|mins?)\\b"
              + "|(?<!\\d)\\d\\d[:_]\\d\\d[:_]\\d\\d(?:[.,_]\\d++)?"
              + "|(?:duration_ms|pid|PID|Time|time)[:= ]++\\d++(?:\\.\\d++)?"
              + "|\\b0x\\p{XDigit}{6,}+");

  /** Adds the call to the history, and drops from it whatever the call may have made obsolete. */
  public void addTo(CallHistory history, String agent, long start, long end) {
    if (!failed && (call.kind() == ToolCall.Kind.EDIT || call.tool().equals("AskUserQuestion"))) {
      history.clear();
      return;
    }
    String fingerprint = call.fingerprint();
    CommandEffect effect = CommandEffect.of(call);
    if (mayHaveChangedThings(effect)) {
      history.clearExcept(fingerprint);
    }
    boolean sleeps =
        effect.sleeps() || call.tool().equals("Sleep") || call.tool().equals("Monitor");
    history.add(
        new CallHistory.Entry(agent, fingerprint, resultHash(), failed, sleeps, end, 0), start);
  }

  private boolean mayHaveChangedThings(CommandEffect effect) {
    return switch (call.kind()) {
      case COMMAND -> effect.writes() || (!failed && !effect.onlyReads());
      case DELEGATE, EXTERNAL -> !failed;
      case READ, EDIT, OTHER -> false;
    };
  }

  private String resultHash() {
    if (result instanceof String text) {
      return Hash.of(mask(text));
    }
    Fields output = Fields.of(result);
    return output.map().containsKey("stdout")
        ? Hash.of(
            mask(output.text("stdout")),
            mask(output.text("stderr")),
            output.text("backgroundTaskId"))
        : Hash.of(result);
  }

  private static String mask(String text) {
    return text.length() > LONGEST_MASKED ? text : NOISE.matcher(text).replaceAll("#");
  }
}
