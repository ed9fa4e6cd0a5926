/** Hashes that stand in for text in stored state. */
@NullMarked
package dev.agentguard.engine.hash;

import org.jspecify.annotations.NullMarked;
