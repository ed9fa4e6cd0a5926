/** The self pack. */
@NullMarked
package dev.agentguard.safety.self;

import org.jspecify.annotations.NullMarked;
