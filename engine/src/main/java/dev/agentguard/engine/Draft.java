package dev.agentguard.engine;

import dev.agentguard.api.Level;
import dev.agentguard.engine.dispatch.Fault;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A verdict while it is being put together. */
final class Draft {
  final List<Objection> objections = new ArrayList<>();
  final List<Objection> released = new ArrayList<>();
  final List<Fault> faults = new ArrayList<>();

  /** Notices about this event. */
  final List<String> notices = new ArrayList<>();

  /** Notices about a lasting state, which the user hears once in a session. */
  final List<String> standingNotices = new ArrayList<>();

  /** Advice that an agent hears once, with a hash of its condition. */
  final Map<Objection, String> advice = new LinkedHashMap<>();

  List<Objection> blocks() {
    List<Objection> blocks = new ArrayList<>();
    for (Objection objection : objections) {
      if (objection.level() == Level.BLOCK) {
        blocks.add(objection);
      }
    }
    return blocks;
  }

  /** Lets the event go ahead in spite of the blocks. */
  void release() {
    released.addAll(blocks());
    objections.removeAll(released);
  }

  Verdict verdict() {
    return new Verdict(objections, released, notices, faults);
  }
}
