/** The prompt pack. */
@NullMarked
package dev.agentguard.safety.prompt;

import org.jspecify.annotations.NullMarked;
