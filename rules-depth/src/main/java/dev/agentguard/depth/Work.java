package dev.agentguard.depth;

import dev.agentguard.api.ToolCall;
import dev.agentguard.api.Turn;
import dev.agentguard.depth.Axis.Signal;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The distinct tool calls of a turn.
 *
 * @param edits files written
 * @param delegations tasks handed to subagents
 * @param lookups reads, searches, commands and MCP calls, and edits or delegations that failed
 * @param bookkeeping task lists, plans and other calls that find out and change nothing
 */
record Work(int edits, int delegations, int lookups, int bookkeeping) {
  static Work of(List<Turn.Step> steps) {
    Set<Turn.Step> seen = new HashSet<>();
    int edits = 0;
    int delegations = 0;
    int lookups = 0;
    int bookkeeping = 0;
    for (Turn.Step step : steps) {
      // Calls whose input the transcript left out cannot be told apart, so each one counts.
      if (!step.call().input().isEmpty() && !seen.add(step)) {
        continue;
      }
      ToolCall.Kind kind = step.call().kind();
      if (kind == ToolCall.Kind.OTHER) {
        bookkeeping++;
      } else if (kind == ToolCall.Kind.EDIT && !step.failed()) {
        edits++;
      } else if (kind == ToolCall.Kind.DELEGATE && !step.failed()) {
        delegations++;
      } else {
        lookups++;
      }
    }
    return new Work(edits, delegations, lookups, bookkeeping);
  }

  /** Whether the agent looked at or changed anything. */
  boolean investigated() {
    return edits + delegations + lookups > 0;
  }

  Axis axis() {
    return Axis.saturating(
        "work",
        80,
        5.0 * edits + 3.0 * delegations + lookups + Math.min(1, 0.5 * bookkeeping),
        4,
        Signal.of("edits", edits),
        Signal.of("delegations", delegations),
        Signal.of("reads and commands", lookups),
        Signal.of("other calls", bookkeeping));
  }
}
