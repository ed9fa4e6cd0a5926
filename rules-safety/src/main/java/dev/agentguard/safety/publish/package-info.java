/** The publish pack. */
@NullMarked
package dev.agentguard.safety.publish;

import org.jspecify.annotations.NullMarked;
