package dev.agentguard.app.history;

import dev.agentguard.engine.json.Json;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Adds up the depth guard's scores. Depth is followed for first answers to complex prompts, so that
 * neither small talk nor retries move it.
 */
final class DepthSummary {
  private static final int BARS = 100 / Summary.BAR;
  private static final int MOST_OPEN = 10_000;

  private final long[] complexities = new long[BARS];
  private final long[] depths = new long[BARS];
  private final Map<String, long[]> days = new TreeMap<>();
  private final Map<String, long[]> weeks = new TreeMap<>();
  private final Map<String, long[]> models = new HashMap<>();
  private final Map<String, long[]> clients = new HashMap<>();
  private final Map<String, Integer> sentBack = new LinkedHashMap<>();
  private final Map<String, Object> bars = new LinkedHashMap<>();
  private long stops;
  private long retries;
  private long reached;
  private long improved;
  private long gain;

  void add(Logged logged, Logged.Scores scores, LocalDate day) {
    boolean blocked = logged.decision().equals("block") && logged.rules().contains(Logged.DEPTH);
    followRetry(logged.session() + " " + logged.agent(), scores, blocked);
    bars.putAll(Json.object("complexity", scores.complexityMin(), "depth", scores.depthMin()));
    if (scores.retry()) {
      return;
    }
    stops++;
    complexities[barOf(scores.complexity())]++;
    if (scores.complexity() >= scores.complexityMin() && !scores.exempt()) {
      depths[barOf(scores.depth())]++;
      for (long[] group :
          List.of(
              Summary.counted(days, day.toString(), 3),
              Summary.counted(weeks, day.with(DayOfWeek.MONDAY).toString(), 3),
              Summary.counted(models, named(scores.model()), 3),
              Summary.counted(clients, named(scores.client()), 3))) {
        group[0]++;
        group[1] += scores.depth();
        group[2] += scores.depth() < scores.depthMin() ? 1 : 0;
      }
    }
  }

  Map<String, Object> toJson() {
    return Json.object(
        "stops",
        stops,
        "bars",
        bars,
        "histograms",
        Json.object(
            "width",
            Summary.BAR,
            "complexity",
            LongStream.of(complexities).boxed().toList(),
            "depth",
            LongStream.of(depths).boxed().toList()),
        "days",
        groups(days.entrySet().stream()),
        "weeks",
        groups(weeks.entrySet().stream()),
        "models",
        groups(Summary.ranked(models)),
        "clients",
        groups(Summary.ranked(clients)),
        "retries",
        Json.object(
            "count",
            retries,
            "improved",
            improved,
            "reached",
            reached,
            "gain",
            mean(gain, retries)));
  }

  private void followRetry(String agent, Logged.Scores scores, boolean blocked) {
    Integer before = sentBack.remove(agent);
    if (before != null && scores.retry()) {
      retries++;
      gain += scores.depth() - before;
      // "My answer stands" adds a few words and so a point or two, and is no improvement.
      improved += !scores.exempt() && scores.depth() > before ? 1 : 0;
      reached += scores.depth() >= scores.depthMin() ? 1 : 0;
    }
    if (blocked) {
      sentBack.put(agent, scores.depth());
    }
    if (sentBack.size() > MOST_OPEN) {
      sentBack.remove(sentBack.keySet().iterator().next());
    }
  }

  private static List<Map<String, Object>> groups(Stream<Map.Entry<String, long[]>> groups) {
    return groups
        .map(
            group ->
                Json.object(
                    "name",
                    group.getKey(),
                    "answers",
                    group.getValue()[0],
                    "depth",
                    mean(group.getValue()[1], group.getValue()[0]),
                    "shallow",
                    group.getValue()[2]))
        .toList();
  }

  private static double mean(long sum, long count) {
    return count == 0 ? 0 : Math.round(10.0 * sum / count) / 10.0;
  }

  private static String named(String name) {
    return name.isEmpty() ? "unknown" : name;
  }

  private static int barOf(int score) {
    return Math.max(0, Math.min(BARS - 1, score / Summary.BAR));
  }
}
