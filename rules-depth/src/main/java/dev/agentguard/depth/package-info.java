/**
 * The adaptive depth guard. {@link dev.agentguard.depth.Assessment} scores a prompt and its answer;
 * the formulas are in {@code docs/depth.md}.
 */
@NullMarked
package dev.agentguard.depth;

import org.jspecify.annotations.NullMarked;
