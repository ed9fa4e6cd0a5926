package dev.agentguard.app.explain;

import dev.agentguard.depth.Score;
import dev.agentguard.engine.Decision;
import java.util.Map;
import java.util.Optional;

/**
 * The scores of one exchange, and what the guard makes of them.
 *
 * @param profile the profile in use
 * @param complexity the prompt's score
 * @param depth the answer's score, if there is an answer
 * @param decision what would happen to the answer; without one, to an empty answer
 * @param reason why it passes, or else the message that would be given
 * @param note the scores as the decision log would hold them
 */
record Explanation(
    String profile,
    Measure complexity,
    Optional<Measure> depth,
    Decision decision,
    String reason,
    Map<String, Object> note) {
  /** A score and the bar that it is held against. */
  record Measure(String name, Score score, int bar) {}
}
