/** Puts the program in place, and edits the files that make Claude Code call it. */
@NullMarked
package dev.agentguard.app.install;

import org.jspecify.annotations.NullMarked;
