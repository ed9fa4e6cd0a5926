package dev.agentguard.quality.evidence;

/** What a claim is about, and what a run can show. */
enum Proof {
  TESTS,
  BUILD,
  /** Some check or other, as in "all green". */
  CHECKS
}
