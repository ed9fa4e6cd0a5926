package dev.agentguard.app.history;

import dev.agentguard.engine.json.Json;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Adds decisions up, in memory that does not grow with their number. */
public final class Summary {
  /** How many points of a score one bar of a histogram covers. */
  public static final int BAR = 5;

  private static final List<String> VERDICTS = List.of("pass", "warn", "ask", "block");
  private static final int MOST_NAMES = 2000;

  private final ZoneId zone;
  private final long[] verdicts = new long[VERDICTS.size()];
  private final Map<String, long[]> rules = new HashMap<>();
  private final Map<String, long[]> projects = new HashMap<>();
  private final Map<LocalDate, long[]> days = new TreeMap<>();
  private final Latency latency = new Latency();
  private final DepthSummary depth = new DepthSummary();
  private final Map<String, Marks.Mark> marks;
  private long first = Long.MAX_VALUE;
  private long last;
  private LocalDate day = LocalDate.MIN;
  private long dayStart;
  private long dayEnd;

  /** A summary whose days are those of a time zone. */
  public Summary(ZoneId zone, Map<String, Marks.Mark> marks) {
    this.zone = zone;
    this.marks = marks;
  }

  /** Takes in a decision. They must come oldest first. */
  public void add(Logged logged) {
    int verdict = Math.max(0, VERDICTS.indexOf(logged.decision()));
    verdicts[verdict]++;
    first = Math.min(first, logged.time());
    last = Math.max(last, logged.time());
    if (logged.time() < dayStart || logged.time() >= dayEnd) {
      day = LocalDate.ofInstant(Instant.ofEpochMilli(logged.time()), zone);
      dayStart = day.atStartOfDay(zone).toInstant().toEpochMilli();
      dayEnd = day.plusDays(1).atStartOfDay(zone).toInstant().toEpochMilli();
    }
    days.computeIfAbsent(day, key -> new long[VERDICTS.size()])[verdict]++;
    counted(projects, logged.project(), 1)[0]++;
    Marks.Mark mark = logged.rules().isEmpty() ? null : marks.get(logged.id());
    for (String rule : logged.rules()) {
      long[] counts = counted(rules, rule, 3);
      counts[0]++;
      if (mark != null) {
        counts[mark.useful() ? 1 : 2]++;
      }
    }
    latency.add(logged.micros());
    logged.scores().ifPresent(scores -> depth.add(logged, scores, day));
  }

  /** The summary as JSON values, which is what every report is made from. */
  public Map<String, Object> toJson() {
    Map<String, Object> json = Json.object("decisions", LongStream.of(verdicts).sum());
    if (last > 0) {
      json.putAll(
          Json.object(
              "first",
              Instant.ofEpochMilli(first).toString(),
              "last",
              Instant.ofEpochMilli(last).toString()));
    }
    json.put("verdicts", byVerdict(verdicts));
    json.put(
        "rules",
        ranked(rules)
            .map(
                rule ->
                    Json.object(
                        "rule",
                        rule.getKey(),
                        "count",
                        rule.getValue()[0],
                        "useful",
                        rule.getValue()[1],
                        "annoying",
                        rule.getValue()[2]))
            .toList());
    json.put(
        "projects",
        ranked(projects)
            .map(
                project -> Json.object("project", project.getKey(), "count", project.getValue()[0]))
            .toList());
    json.put(
        "days",
        days.entrySet().stream()
            .map(
                each ->
                    Json.object(
                        "day", each.getKey().toString(), "verdicts", byVerdict(each.getValue())))
            .toList());
    json.put("depth", depth.toJson());
    json.put("micros", latency.toJson());
    return json;
  }

  /** The counts under a name. Past a limit, new names share one. */
  static long[] counted(Map<String, long[]> counts, String name, int size) {
    return counts.computeIfAbsent(
        counts.size() < MOST_NAMES || counts.containsKey(name) ? name : "other",
        key -> new long[size]);
  }

  static Stream<Map.Entry<String, long[]>> ranked(Map<String, long[]> counts) {
    return counts.entrySet().stream()
        .sorted(
            Comparator.<Map.Entry<String, long[]>>comparingLong(entry -> -entry.getValue()[0])
                .thenComparing(Map.Entry::getKey));
  }

  private static Map<String, Object> byVerdict(long[] counts) {
    Map<String, Object> json = new LinkedHashMap<>();
    IntStream.range(0, counts.length).forEach(i -> json.put(VERDICTS.get(i), counts[i]));
    return json;
  }
}
