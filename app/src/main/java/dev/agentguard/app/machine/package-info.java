/** The folders and the build that a run of the program works with. */
@NullMarked
package dev.agentguard.app.machine;

import org.jspecify.annotations.NullMarked;
