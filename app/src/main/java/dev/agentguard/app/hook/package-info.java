/** Answers one event, the same way in the server, in a process of its own and in a dry run. */
@NullMarked
package dev.agentguard.app.hook;

import org.jspecify.annotations.NullMarked;
