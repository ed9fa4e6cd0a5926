/** Works out what a tool call would do. */
@NullMarked
package dev.agentguard.engine.shell;

import org.jspecify.annotations.NullMarked;
