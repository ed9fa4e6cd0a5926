package dev.agentguard.quality.workflow;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;

/** Finds the moment at which a session's edits stop being trivial. */
final class FirstEdit {
  private FirstEdit() {}

  /**
   * The steps before this call, if it is the one that takes the edits past trivial. Once such an
   * edit has gone through, the user has let it, and later ones are not held.
   */
  static Optional<List<Step>> stepsBefore(
      List<Step> call, Steps steps, ToLongFunction<Step> weight, Weights weights, String per) {
    long added = call.stream().mapToLong(weight).sum();
    if (added == 0) {
      return Optional.empty();
    }
    Predicate<Step> renews =
        step ->
            per.equals("commit") && step.outcome() != Step.Outcome.FAILED && step.runsGit("commit");
    Optional<List<Step>> history =
        steps.since(renews.or(step -> !weights.isTrivial(weight.applyAsLong(step))));
    if (history.isEmpty()) {
      return history;
    }
    List<Step> all = history.get();
    int from = all.size();
    while (from > 0 && !renews.test(all.get(from - 1))) {
      from--;
    }
    List<Step> earlier = all.subList(from, all.size());
    long before = earlier.stream().mapToLong(weight).sum();
    return weights.isTrivial(before) && !weights.isTrivial(before + added)
        ? Optional.of(earlier)
        : Optional.empty();
  }
}
