/** The {@code explain} command, which shows how the depth guard scores a prompt and an answer. */
@NullMarked
package dev.agentguard.app.explain;

import org.jspecify.annotations.NullMarked;
