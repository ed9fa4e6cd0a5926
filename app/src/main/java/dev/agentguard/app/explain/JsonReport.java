package dev.agentguard.app.explain;

import dev.agentguard.app.explain.Explanation.Measure;
import dev.agentguard.depth.Axis;
import dev.agentguard.engine.json.Fields;
import dev.agentguard.engine.json.Json;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** An explanation for scripts. */
final class JsonReport {
  private JsonReport() {}

  static Map<String, Object> of(Explanation explanation) {
    Map<String, Object> report = Json.object();
    Map<String, Object> bars = Json.object();
    Map<String, Object> axes = Json.object();
    for (Measure measure :
        Stream.concat(Stream.of(explanation.complexity()), explanation.depth().stream()).toList()) {
      report.put(measure.name(), measure.score().value());
      bars.put(measure.name(), measure.bar());
      axes.put(measure.name(), measure.score().axes().stream().map(JsonReport::of).toList());
    }
    if (explanation.depth().isPresent()) {
      report.putAll(
          Json.object("decision", explanation.decision(), "reason", explanation.reason()));
    }
    for (String half : List.of("structural", "semantic")) {
      Map<String, Object> scores =
          new LinkedHashMap<>(Fields.of(explanation.note().get(half)).map());
      scores.keySet().removeIf(name -> explanation.depth().isEmpty() && !name.equals("complexity"));
      if (!scores.isEmpty()) {
        report.put(half, scores);
      }
    }
    report.putAll(Json.object("profile", explanation.profile(), "bars", bars, "axes", axes));
    return report;
  }

  private static Map<String, Object> of(Axis axis) {
    Map<String, Object> signals = Json.object();
    axis.signals().forEach(signal -> signals.put(signal.name(), signal.value()));
    return Json.object(
        "name",
        axis.name(),
        "points",
        Math.round(10 * axis.points()) / 10.0,
        "max",
        axis.max(),
        "signals",
        signals);
  }
}
