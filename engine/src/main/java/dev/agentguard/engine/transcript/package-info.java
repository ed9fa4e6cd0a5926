/** Reading the current turn from the end of a Claude Code transcript. */
@NullMarked
package dev.agentguard.engine.transcript;

import org.jspecify.annotations.NullMarked;
