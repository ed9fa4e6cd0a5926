/** The system pack. */
@NullMarked
package dev.agentguard.safety.system;

import org.jspecify.annotations.NullMarked;
