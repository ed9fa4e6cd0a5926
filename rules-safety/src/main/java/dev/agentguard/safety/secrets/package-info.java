/** The secrets pack. */
@NullMarked
package dev.agentguard.safety.secrets;

import org.jspecify.annotations.NullMarked;
