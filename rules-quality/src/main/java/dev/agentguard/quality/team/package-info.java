/** The team pack. */
@NullMarked
package dev.agentguard.quality.team;

import org.jspecify.annotations.NullMarked;
