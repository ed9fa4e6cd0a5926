/** Reads git repositories without running anything that they configure. */
@NullMarked
package dev.agentguard.engine.git;

import org.jspecify.annotations.NullMarked;
