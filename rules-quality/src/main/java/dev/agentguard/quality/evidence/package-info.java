/** The evidence pack. */
@NullMarked
package dev.agentguard.quality.evidence;

import org.jspecify.annotations.NullMarked;
