/** Claude Code's hook protocol: payloads in, replies out. */
@NullMarked
package dev.agentguard.app.protocol;

import org.jspecify.annotations.NullMarked;
