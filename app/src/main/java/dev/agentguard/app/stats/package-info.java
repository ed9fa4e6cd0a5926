/** The commands that show the decision log, and that tune the rules by it. */
@NullMarked
package dev.agentguard.app.stats;

import org.jspecify.annotations.NullMarked;
