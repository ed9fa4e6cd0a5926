/** Rules that keep the agent from weakening its own guard. */
@NullMarked
package dev.agentguard.safety.self;

import org.jspecify.annotations.NullMarked;
