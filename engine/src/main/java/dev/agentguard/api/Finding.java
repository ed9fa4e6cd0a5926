package dev.agentguard.api;

import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/** One objection: what is wrong and the way forward. The configuration decides its level. */
public final class Finding {
  private final String message;
  private final String instead;
  private final String condition;
  private final Map<String, Integer> measures;

  private final Pace pace;
  private final String stricter;

  /** How often a condition must be found within some time before it is reported. */
  public record Pace(int times, Duration within) {}

  private Finding(
      String message,
      String instead,
      String condition,
      Map<String, Integer> measures,
      Pace pace,
      String stricter) {
    this.pace = pace;
    this.stricter = stricter;
    this.message = Objects.requireNonNull(message);
    this.instead = Objects.requireNonNull(instead);
    this.condition = Objects.requireNonNull(condition);
    this.measures = measures;
  }

  /** A finding that says what is wrong, in whole sentences. */
  public static Finding of(String message) {
    return new Finding(message, "", message, Map.of(), new Pace(1, Duration.ZERO), "");
  }

  /** Adds a way forward. */
  public Finding instead(String advice) {
    return new Finding(message, advice, condition, measures, pace, stricter);
  }

  /** The way forward, or an empty string. */
  public String instead() {
    return instead;
  }

  /** Names the condition found. A warning is given once per condition, by default per message. */
  public Finding condition(String key) {
    return new Finding(message, instead, key, measures, pace, stricter);
  }

  /** The condition found. Only its hash is stored. */
  public String condition() {
    return condition;
  }

  /** Adds a number for the log. A configured message can use it as <code>{name}</code>. */
  public Finding measure(String name, int value) {
    Map<String, Integer> more = new LinkedHashMap<>(measures);
    more.put(name, value);
    return new Finding(
        message, instead, condition, Collections.unmodifiableMap(more), pace, stricter);
  }

  /** The numbers behind the finding. */
  public Map<String, Integer> measures() {
    return measures;
  }

  /** Holds the finding back until the session has met its condition this often in this time. */
  public Finding pace(int times, Duration within) {
    return new Finding(message, instead, condition, measures, new Pace(times, within), stricter);
  }

  /** When the finding is reported; by default, every time. */
  public Pace pace() {
    return pace;
  }

  /** Leaves the finding out if the rule with this id reports its condition at least as strictly. */
  public Finding unless(String rule) {
    return new Finding(message, instead, condition, measures, pace, rule);
  }

  /** The id of the rule that it gives way to, or an empty string. */
  public String unless() {
    return stricter;
  }

  /** What is wrong. */
  public String message() {
    return message;
  }

  /** The message, followed by the way forward. */
  @Override
  public String toString() {
    return instead.isEmpty() ? message : message + (message.contains("\n") ? "\n" : " ") + instead;
  }
}
