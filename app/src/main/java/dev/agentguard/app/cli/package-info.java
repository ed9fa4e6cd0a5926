/** The commands. */
@NullMarked
package dev.agentguard.app.cli;

import org.jspecify.annotations.NullMarked;
