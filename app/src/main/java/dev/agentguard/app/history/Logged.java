package dev.agentguard.app.history;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.agentguard.engine.hash.Hash;
import dev.agentguard.engine.json.Fields;
import dev.agentguard.engine.json.Json;
import dev.agentguard.engine.json.Skimmer;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** One decision of the log. What a summary needs is read at once, and the rest on request. */
public final class Logged {
  /** The id of the rule whose scores are followed over time. */
  public static final String DEPTH = "depth/shallow-answer";

  private static final long DAY_MILLIS = 86_400_000;

  private final byte[] line;
  private long version;
  private long time;
  private String id = "";
  private String event = "";
  private String session = "";
  private String agent = "";
  private String project = "";
  private String tool = "";
  private String decision = "";
  private List<String> rules = List.of();
  private long micros;
  private Optional<Scores> scores = Optional.empty();

  /**
   * What the depth guard made of a stop.
   *
   * @param exempt whether the answer passes whatever its depth
   * @param retry whether it followed one that was sent back
   */
  public record Scores(
      int complexity,
      int depth,
      int complexityMin,
      int depthMin,
      boolean exempt,
      boolean retry,
      String model,
      String client) {
    /** Whether the guard would object under these bars. */
    public boolean isShallow(int complexityBar, int depthBar) {
      return !exempt && complexity >= complexityBar && depth < depthBar;
    }
  }

  private Logged(byte[] line) {
    this.line = line;
  }

  /** Reads a line; empty if it is torn, or no decision. */
  public static Optional<Logged> of(byte[] line) {
    try {
      Logged logged = new Logged(line);
      Skimmer json = new Skimmer(line);
      if (json.enter('{')) {
        logged.read(json);
      }
      return json.isAtEnd() && logged.version >= 1 && logged.time > 0 && !logged.decision.isEmpty()
          ? Optional.of(logged)
          : Optional.empty();
    } catch (IOException | DateTimeException | NumberFormatException e) {
      return Optional.empty();
    }
  }

  /** The whole line, with its id. */
  public Fields fields() {
    Map<String, Object> fields = new LinkedHashMap<>();
    try {
      Json.readInto(fields, new ByteArrayInputStream(line), Json.Filter.ALL);
    } catch (IOException e) {
      // A part that the summary passes over is damaged, and what comes before it is kept.
      fields.putIfAbsent("decision", decision);
    }
    fields.putIfAbsent("id", id());
    return new Fields(fields);
  }

  /** When it was made, in milliseconds since 1970. */
  public long time() {
    return time;
  }

  /** What users name it by. */
  public String id() {
    return id.isEmpty() ? Hash.of(new String(line, UTF_8)).substring(4) : id;
  }

  /** The name of its event. */
  public String event() {
    return event;
  }

  /** The id of its session. */
  public String session() {
    return session;
  }

  /** The id of its subagent, or an empty string. */
  public String agent() {
    return agent;
  }

  /** The root of its project. */
  public String project() {
    return project;
  }

  /** Its tool, or an empty string. */
  public String tool() {
    return tool;
  }

  /** One of pass, warn, ask and block. */
  public String decision() {
    return decision;
  }

  /** The rules that objected. */
  public List<String> rules() {
    return rules;
  }

  /** How long it took. */
  public long micros() {
    return micros;
  }

  /** The depth guard's scores, if it was a stop that the guard looked at. */
  public Optional<Scores> scores() {
    return scores;
  }

  private void read(Skimmer json) throws IOException {
    Map<String, Long> depth = Map.of();
    boolean retry = false;
    String model = "";
    String client = "";
    while (json.hasNext()) {
      String name = json.name();
      switch (name) {
        case "scores" -> depth = depthIn(json);
        case "retry" -> retry = json.flag();
        case "model" -> model = json.text();
        case "client" -> client = json.text();
        default -> readField(name, json);
      }
    }
    if (!depth.isEmpty()) {
      scores =
          Optional.of(
              new Scores(
                  depth.getOrDefault("complexity", 0L).intValue(),
                  depth.getOrDefault("depth", 0L).intValue(),
                  depth.getOrDefault("complexity-min", 0L).intValue(),
                  depth.getOrDefault("depth-min", 0L).intValue(),
                  depth.getOrDefault("exempt", 0L) > 0,
                  retry,
                  model,
                  client));
    }
  }

  private void readField(String name, Skimmer json) throws IOException {
    switch (name) {
      case "v" -> version = json.number();
      case "time" -> time = millisOf(json.text());
      case "id" -> id = json.text();
      case "event" -> event = json.text();
      case "session" -> session = json.text();
      case "agent" -> agent = json.text();
      case "project" -> project = json.text();
      case "tool" -> tool = json.text();
      case "decision" -> decision = json.text();
      case "findings" -> rules = rulesIn(json);
      case "micros" -> micros = json.number();
      default -> json.skip();
    }
  }

  private static List<String> rulesIn(Skimmer json) throws IOException {
    Set<String> rules = new LinkedHashSet<>();
    for (boolean list = json.enter('['); list && json.hasNext(); ) {
      for (boolean finding = json.enter('{'); finding && json.hasNext(); ) {
        if (json.name().equals("rule")) {
          rules.add(json.text());
        } else {
          json.skip();
        }
      }
    }
    return rules.isEmpty() ? List.of() : List.copyOf(rules);
  }

  /** The depth guard's numbers, with 1 for an answer that is exempt. */
  private static Map<String, Long> depthIn(Skimmer json) throws IOException {
    Map<String, Long> numbers = new HashMap<>();
    for (boolean all = json.enter('{'); all && json.hasNext(); ) {
      if (!json.name().equals(DEPTH)) {
        json.skip();
        continue;
      }
      for (boolean own = json.enter('{'); own && json.hasNext(); ) {
        String name = json.name();
        numbers.put(name, name.equals("exempt") ? (json.flag() ? 1 : 0) : json.number());
      }
    }
    return numbers;
  }

  /**
   * The usual form is read by position, as the general parser would take a third of a summary's
   * time.
   */
  private static long millisOf(String text) {
    if (text.length() != "2026-12-21T09:30:00.120Z".length() || text.charAt(19) != '.') {
      return Instant.parse(text).toEpochMilli();
    }
    long day =
        LocalDate.of(digits(text, 0, 4), digits(text, 5, 7), digits(text, 8, 10)).toEpochDay();
    return day * DAY_MILLIS
        + ((digits(text, 11, 13) * 60L + digits(text, 14, 16)) * 60 + digits(text, 17, 19)) * 1000
        + digits(text, 20, 23);
  }

  private static int digits(String text, int from, int to) {
    return Integer.parseInt(text, from, to, 10);
  }
}
