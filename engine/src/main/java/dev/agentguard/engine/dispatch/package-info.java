/** Runs the rules for an event, so that no rule's failure costs another its say. */
@NullMarked
package dev.agentguard.engine.dispatch;

import org.jspecify.annotations.NullMarked;
