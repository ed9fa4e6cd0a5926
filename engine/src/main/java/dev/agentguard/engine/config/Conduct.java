package dev.agentguard.engine.config;

import dev.agentguard.api.Level;
import dev.agentguard.engine.trust.Requests;
import java.util.function.Predicate;

/**
 * How verdicts are carried out.
 *
 * @param onError what a tool call gets when it cannot be checked; {@link Level#OFF} lets it pass
 * @param observe whether verdicts are only logged
 * @param unattended whether nobody is there to ask, so that a question becomes a block
 * @param undoMegabytes the most that one snapshot takes in; 0 if none is taken
 * @param undoDays how long a snapshot is kept
 */
public record Conduct(
    Level onError, boolean observe, boolean unattended, int undoMegabytes, int undoDays) {
  static final Conduct USUAL = new Conduct(Level.ASK, false, false, 50, 14);

  /** What follows from a level on a tool call. */
  public Level carriedOut(Level level) {
    return unattended && level == Level.ASK ? Level.BLOCK : level;
  }

  /** This conduct, without what it loosens of the user's and has no trust for. */
  Conduct atLeast(Conduct users, Requests requests) {
    Predicate<String> denied = loosening -> !requests.ask(loosening, loosening);
    return new Conduct(
        onError.compareTo(users.onError) < 0
                && denied.test("set on-error to " + (onError == Level.OFF ? "pass" : onError))
            ? users.onError
            : onError,
        observe
            && (users.observe || !denied.test("set mode to observe, so that nothing is stopped")),
        unattended || (users.unattended && denied.test("set unattended to false")),
        undoMegabytes < users.undoMegabytes
                && denied.test(
                    undoMegabytes == 0
                        ? "switch undo off"
                        : "lower undo's max-megabytes to " + undoMegabytes)
            ? users.undoMegabytes
            : undoMegabytes,
        undoDays < users.undoDays && denied.test("lower undo's keep-days to " + undoDays)
            ? users.undoDays
            : undoDays);
  }
}
