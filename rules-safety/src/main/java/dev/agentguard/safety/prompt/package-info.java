/** Notices text from outside that tries to give the model orders. */
@NullMarked
package dev.agentguard.safety.prompt;

import org.jspecify.annotations.NullMarked;
