/** Judges one event: its rules, their levels, the failure policy and the retry budget. */
@NullMarked
package dev.agentguard.engine;

import org.jspecify.annotations.NullMarked;
