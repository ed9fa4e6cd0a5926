package dev.agentguard.app.explain;

import dev.agentguard.app.command.Style;
import dev.agentguard.engine.Decision;
import dev.agentguard.engine.json.Fields;
import java.io.PrintWriter;

/** An explanation for people: a bar for each axis, and then the verdict. */
record TextReport(PrintWriter out, Style style) {

  void print(Explanation explanation) {
    new ScoreReport(out, style).print(new Fields(explanation.note()), explanation.profile());
    String decision = style.level(explanation.decision().toString());
    if (explanation.decision() == Decision.PASS) {
      out.println(decision + ": " + explanation.reason());
    } else if (explanation.depth().isEmpty()) {
      out.println("This prompt is guarded. Add --response or --response-file to score an answer.");
    } else {
      boolean blocks = explanation.decision() == Decision.BLOCK;
      out.println(
          decision
              + (blocks
                  ? ": The answer would be sent back with this."
                  : ": You would be told this."));
      out.print(explanation.reason().indent(2));
    }
  }
}
