package dev.agentguard.engine.session;

import dev.agentguard.api.PastCall;
import dev.agentguard.engine.json.Fields;
import dev.agentguard.engine.json.Json;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** The tool calls of a session's agents since anything last changed, oldest first. */
public final class CallHistory {
  private static final int KEPT_IN_ALL = 4 * PastCall.KEPT;

  private final List<Entry> entries;

  /**
   * A finished call. Its strings are hashes, and its times are milliseconds since 1970.
   *
   * @param next when the agent's next call began, or 0 until then
   */
  public record Entry(
      String agent,
      String call,
      String result,
      boolean failed,
      boolean sleeps,
      long end,
      long next) {}

  CallHistory(List<Entry> entries) {
    this.entries = new ArrayList<>(entries);
  }

  /** Adds a finished call that began at {@code start}. */
  public void add(Entry entry, long start) {
    noteStart(entry.agent(), start);
    entries.add(entry);
    if (entries.size() > KEPT_IN_ALL) {
      entries.remove(0);
    }
  }

  /** Ends the pause after the agent's last call, unless it has ended already. */
  public void noteStart(String agent, long start) {
    for (int i = entries.size() - 1; i >= 0; i--) {
      Entry e = entries.get(i);
      if (e.agent().equals(agent)) {
        if (e.next() == 0) {
          entries.set(
              i,
              new Entry(
                  agent,
                  e.call(),
                  e.result(),
                  e.failed(),
                  e.sleeps(),
                  e.end(),
                  Math.max(start, e.end())));
        }
        return;
      }
    }
  }

  /** Forgets every call: what failed before may work now. */
  public void clear() {
    entries.clear();
  }

  /** Forgets every call but those with this fingerprint. */
  public void clearExcept(String call) {
    entries.removeIf(entry -> !entry.call().equals(call));
  }

  /** One agent's calls, as rules see them. */
  public List<PastCall> of(String agent, long now) {
    List<PastCall> calls = new ArrayList<>();
    for (Entry e : entries) {
      if (e.agent().equals(agent)) {
        Duration pause = Duration.ofMillis((e.next() == 0 ? now : e.next()) - e.end());
        calls.add(new PastCall(e.call(), e.result(), e.failed(), e.sleeps(), pause));
      }
    }
    return List.copyOf(calls.subList(Math.max(0, calls.size() - PastCall.KEPT), calls.size()));
  }

  CallHistory copy() {
    return new CallHistory(entries);
  }

  List<Object> toJson() {
    List<Object> json = new ArrayList<>();
    for (Entry e : entries) {
      json.add(
          Json.object(
              "agent",
              e.agent(),
              "call",
              e.call(),
              "result",
              e.result(),
              "failed",
              e.failed(),
              "sleeps",
              e.sleeps(),
              "end",
              e.end(),
              "next",
              e.next()));
    }
    return json;
  }

  static CallHistory fromJson(List<Fields> json) {
    List<Entry> entries = new ArrayList<>();
    for (Fields e : json) {
      entries.add(
          new Entry(
              e.text("agent"),
              e.text("call"),
              e.text("result"),
              e.flag("failed"),
              e.flag("sleeps"),
              e.number("end"),
              e.number("next")));
    }
    return new CallHistory(entries);
  }
}
