package dev.agentguard.app.history;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.agentguard.engine.hash.Hash;
import dev.agentguard.engine.json.Fields;
import dev.agentguard.engine.json.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** One decision of the log. What a summary needs is read at once, and the rest on request. */
public final class Logged {
  /** The id of the rule whose scores are followed over time. */
  public static final String DEPTH = "depth/shallow-answer";

  
  private static final long DAY_MILLIS = 86_400_000;

  private final byte[] line;
  private final long time;
  private final String id;
  private final String event;
  private final String session;
  private final String agent;
  private final String project;
  private final String tool;
  private final String decision;
  private final List<String> rules;
  private final long micros;
  private final Optional<Scores> scores;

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

  private Logged(byte[] line, Fields fields) {
    this.line = line;
    this.time = millisOf(fields.text("time"));
    this.id =
        fields.text("id").isEmpty()
            ? Hash.of(new String(line, UTF_8)).substring(4)
            : fields.text("id");
    this.event = fields.text("event");
    this.session = fields.text("session");
    this.agent = fields.text("agent");
    this.project = fields.text("project");
    this.tool = fields.text("tool");
    this.decision = fields.text("decision");
    this.rules =
        fields.items("findings").isEmpty()
            ? List.of()
            : fields.objects("findings").stream()
                .map(finding -> finding.text("rule"))
                .distinct()
                .toList();
    this.micros = fields.number("micros");
    Fields depth = fields.object("scores").object(DEPTH);
    this.scores =
        depth.map().isEmpty()
            ? Optional.empty()
            : Optional.of(
                new Scores(
                    (int) depth.number("complexity"),
                    (int) depth.number("depth"),
                    (int) depth.number("complexity-min"),
                    (int) depth.number("depth-min"),
                    depth.flag("exempt"),
                    fields.flag("retry"),
                    fields.text("model"),
                    fields.text("client")));
  }

  /** Reads a line; empty if it is torn, or no decision. */
  public static Optional<Logged> of(byte[] line) {
    try {
      Fields fields = Json.readOwn(line, Logged::isSummarised);
      return fields.number("v") < 1 || fields.text("decision").isEmpty()
          ? Optional.empty()
          : Optional.of(new Logged(line, fields));
    } catch (IOException | DateTimeException | NumberFormatException e) {
      return Optional.empty();
    }
  }

  /** The whole line, with its id. */
  public Fields fields() {
    try {
      Fields fields = Json.readOwn(line, Json.Filter.ALL);
      fields.map().putIfAbsent("id", id);
      return fields;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** When it was made, in milliseconds since 1970. */
  public long time() {
    return time;
  }

  /** What users name it by. */
  public String id() {
    return id;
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

  private static boolean isSummarised(int depth, String name) {
  return switch (name) {
    case "axes", "measures", "thresholds", "audit", "transcript", "call", "answer", "prompt", "profile" -> false;
    default -> true;
  };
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
