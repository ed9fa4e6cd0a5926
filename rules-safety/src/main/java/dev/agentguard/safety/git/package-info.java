/** Rules on git commands that discard work or history. */
@NullMarked
package dev.agentguard.safety.git;

import org.jspecify.annotations.NullMarked;
