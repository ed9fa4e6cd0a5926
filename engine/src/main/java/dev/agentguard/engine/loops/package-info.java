/** Rules against an agent that goes round in circles. They use the public API alone. */
@NullMarked
package dev.agentguard.engine.loops;

import org.jspecify.annotations.NullMarked;
