package dev.agentguard.engine.session;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/**
 * When a session's tool calls ran. It is a journal of lines, since appending one costs a call far
 * less than saving the session's state would.
 */
public final class Activity {
  /** A file's time comes from a clock that lags by up to one tick. */
  private static final long TICK_MILLIS = 5;

  /** How long after a call's end its hook may arrive. */
  private static final long HOOK_DELAY_MILLIS = 1000;

  private final Map<String, Open> open = new HashMap<>();
  private final long instant;
  private boolean covered;

  private record Open(long start, long deadline) {}

  private Activity(long instant) {
    this.instant = instant;
  }

  /** The line for a call that is about to run, for no longer than {@code limit}. */
  public static String start(String call, long now, Duration limit) {
    return "1 start " + call + " " + now + " " + limit.toMillis();
  }

  /** The line for a call that has ended. The duration leaves out any wait for permission. */
  public static String end(String call, long now, Duration took) {
    return "1 end " + call + " " + now + " " + took.toMillis();
  }

  /** The line for a moment from which the client waits for the person. */
  public static String rest(long now) {
    return "1 rest - " + now + " 0";
  }

  /**
   * Whether a call was running at an instant.
   *
   * @param refused the calls that are known to be over although they have no end, as when the
   *     person has declined one
   */
  public static boolean covers(List<String> journal, long instant, Supplier<Set<String>> refused) {
    Activity activity = new Activity(instant);
    for (String line : journal) {
      String[] words = line.split(" ", -1);
      if (line.matches("1 \\w+ \\S+ \\d{1,18} \\d{1,17}")) {
        activity.add(words[1], words[2], Long.parseLong(words[3]), Long.parseLong(words[4]));
      }
    }
    activity.open.values().removeIf(call -> !activity.isWithin(call.start(), call.deadline()));
    return activity.covered
        || (!activity.open.isEmpty() && !refused.get().containsAll(activity.open.keySet()));
  }

  private void add(String kind, String call, long time, long span) {
    switch (kind) {
      case "start" -> open.put(call, new Open(time, time + span));
      case "end" -> {
        Open started = open.remove(call);
        long earliest = started == null ? time - span : started.start();
        covered |=
            isWithin(
                span == 0 ? earliest : Math.max(earliest, time - span - HOOK_DELAY_MILLIS), time);
      }
      default -> open.clear();
    }
  }

  private boolean isWithin(long start, long end) {
    return instant >= start - TICK_MILLIS && instant <= end;
  }
}
