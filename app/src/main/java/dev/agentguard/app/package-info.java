/** The program's entry point, and what all its parts share. */
@NullMarked
package dev.agentguard.app;

import org.jspecify.annotations.NullMarked;
