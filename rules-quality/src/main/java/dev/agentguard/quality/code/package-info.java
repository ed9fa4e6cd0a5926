/** The code pack. */
@NullMarked
package dev.agentguard.quality.code;

import org.jspecify.annotations.NullMarked;
