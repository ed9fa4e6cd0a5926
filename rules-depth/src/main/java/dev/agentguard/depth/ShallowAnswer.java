package dev.agentguard.depth;

import dev.agentguard.api.Finding;
import dev.agentguard.api.Options;
import dev.agentguard.api.Rule;
import dev.agentguard.api.Stopping;
import dev.agentguard.api.SubagentStop;
import dev.agentguard.api.Turn;
import java.util.ArrayList;
import java.util.List;

/**
 * Objects when the prompt's complexity reaches its bar and the answer's depth stays below its own.
 */
final class ShallowAnswer implements Rule<Stopping> {
  private final int complexityMin;
  private final int depthMin;
  private final SkipMarker skipMarker;
  private final boolean subagents;

  ShallowAnswer(Options options) {
    complexityMin = options.get(DepthPack.COMPLEXITY_MIN);
    depthMin = options.get(DepthPack.DEPTH_MIN);
    skipMarker = new SkipMarker(options.get(DepthPack.SKIP_MARKER).strip());
    subagents = options.get(DepthPack.SUBAGENTS);
  }

  @Override
  public List<Finding> check(Stopping stop) {
    if (!isGuarded(stop)) {
      return List.of();
    }
    Turn turn = stop.turn();
    Request request = Request.read(turn.prompt());
    int complexity = Complexity.of(request).value();
    if (complexity < complexityMin) {
      return List.of();
    }
    List<String> messages = new ArrayList<>(stop.retry() ? turn.said() : List.of());
    messages.add(stop.answer());
    Reply reply = Reply.read(request, messages);
    Work work = Work.of(turn.steps());
    int depth = Depth.of(reply, work).value();
    if (depth >= depthMin || ShortForm.of(request, stop.answer()).isPresent()) {
      return List.of();
    }
    return List.of(
        Feedback.on(request, reply, work)
            .measure("complexity", complexity)
            .measure("depth", depth));
  }

  private boolean isGuarded(Stopping stop) {
    if (stop.waiting()
        || (stop instanceof SubagentStop subagent
            && (!subagents || subagent.agentType().isEmpty()))) {
      return false;
    }
    Turn turn = stop.turn();
    return !turn.woken() && !turn.prompt().isBlank() && !skipMarker.isIn(turn.prompt());
  }
}
