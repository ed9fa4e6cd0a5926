package dev.agentguard.app.explain;

import dev.agentguard.app.command.Style;
import dev.agentguard.app.explain.Explanation.Measure;
import dev.agentguard.depth.Axis;
import dev.agentguard.engine.Decision;
import java.io.PrintWriter;
import java.util.stream.Collectors;

/** An explanation for people: a bar for each axis, and then the verdict. */
record TextReport(PrintWriter out, Style style) {
  private static final int BAR = 20;

  void print(Explanation explanation) {
    print(explanation.complexity(), "guarded from", explanation.profile());
    explanation.depth().ifPresent(depth -> print(depth, "passes from", explanation.profile()));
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

  private void print(Measure measure, String barMeans, String profile) {
    out.printf(
        "%s  (%s %s, profile %s)%n",
        style.bold(measure.name() + " " + measure.score().value()),
        barMeans,
        measure.bar(),
        profile);
    for (Axis axis : measure.score().axes()) {
      int filled = (int) Math.round(BAR * axis.points() / axis.max());
      String points = Math.round(axis.points()) + (axis.scales() ? "%" : "/" + axis.max());
      String bar = "█".repeat(filled) + style.dim("░".repeat(BAR - filled));
      out.println(
          "  %-11s  %s  %5s  %s"
              .formatted(axis.name(), bar, points, signals(axis))
              .stripTrailing());
    }
    out.println();
  }

  private static String signals(Axis axis) {
    return axis.signals().stream()
        .filter(signal -> signal.value() > 0)
        .map(signal -> signal.name() + " " + signal.value())
        .collect(Collectors.joining(", "));
  }
}
