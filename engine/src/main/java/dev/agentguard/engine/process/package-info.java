/** Runs other programs for a limited time. */
@NullMarked
package dev.agentguard.engine.process;

import org.jspecify.annotations.NullMarked;
