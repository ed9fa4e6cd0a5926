/** The data pack. */
@NullMarked
package dev.agentguard.safety.data;

import org.jspecify.annotations.NullMarked;
