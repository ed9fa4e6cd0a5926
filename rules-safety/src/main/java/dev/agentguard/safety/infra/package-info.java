/** The infra pack. */
@NullMarked
package dev.agentguard.safety.infra;

import org.jspecify.annotations.NullMarked;
