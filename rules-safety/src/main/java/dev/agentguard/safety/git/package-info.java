/** The git pack. */
@NullMarked
package dev.agentguard.safety.git;

import org.jspecify.annotations.NullMarked;
