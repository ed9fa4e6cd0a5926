/** The replay command, which runs a configuration over past transcripts. */
@NullMarked
package dev.agentguard.app.replay;

import org.jspecify.annotations.NullMarked;
