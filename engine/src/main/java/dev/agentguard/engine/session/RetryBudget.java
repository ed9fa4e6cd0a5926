package dev.agentguard.engine.session;

import dev.agentguard.engine.json.Fields;
import dev.agentguard.engine.json.Json;
import java.util.Map;

/**
 * How often the answer to one prompt has been sent back.
 *
 * @param prompt a hash that names the prompt
 * @param blocks the number of times
 * @param firstStop a hash of the first stop that was sent back, and of its place in the turn
 * @param lastAnswer a hash of the last answer that was sent back
 * @param steps the number of tool calls in the turn at that time
 * @param worked whether a tool has finished since, which the transcript may not show yet
 */
public record RetryBudget(
    String prompt, long blocks, String firstStop, String lastAnswer, long steps, boolean worked) {

  /** The same budget, after a tool call. */
  public RetryBudget afterWork() {
    return new RetryBudget(prompt, blocks, firstStop, lastAnswer, steps, true);
  }

  /** The budget after one more block, which on its own would have given {@code next}. */
  public RetryBudget followedBy(RetryBudget next) {
    return new RetryBudget(prompt, blocks + 1, firstStop, next.lastAnswer, next.steps, false);
  }

  Map<String, Object> toJson() {
    return Json.object(
        "prompt",
        prompt,
        "blocks",
        blocks,
        "first",
        firstStop,
        "last",
        lastAnswer,
        "steps",
        steps,
        "worked",
        worked);
  }

  static RetryBudget fromJson(Fields json) {
    return new RetryBudget(
        json.text("prompt"),
        Math.max(1, json.number("blocks")),
        json.text("first"),
        json.text("last"),
        json.number("steps"),
        json.flag("worked"));
  }
}
