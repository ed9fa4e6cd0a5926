package dev.agentguard.api;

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

  private Finding(String message, String instead, String condition, Map<String, Integer> measures) {
    this.message = Objects.requireNonNull(message);
    this.instead = Objects.requireNonNull(instead);
    this.condition = Objects.requireNonNull(condition);
    this.measures = measures;
  }

  /** A finding that says what is wrong, in whole sentences. */
  public static Finding of(String message) {
    return new Finding(message, "", message, Map.of());
  }

  /** Adds a way forward. */
  public Finding instead(String advice) {
    return new Finding(message, advice, condition, measures);
  }

  /** The way forward, or an empty string. */
  public String instead() {
    return instead;
  }

  /** Names the condition found. A warning is given once per condition, by default per message. */
  public Finding condition(String key) {
    return new Finding(message, instead, key, measures);
  }

  /** The condition found. Only its hash is stored. */
  public String condition() {
    return condition;
  }

  /** Adds a number for the log. A configured message can use it as <code>{name}</code>. */
  public Finding measure(String name, int value) {
    Map<String, Integer> more = new LinkedHashMap<>(measures);
    more.put(name, value);
    return new Finding(message, instead, condition, Collections.unmodifiableMap(more));
  }

  /** The numbers behind the finding. */
  public Map<String, Integer> measures() {
    return measures;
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
