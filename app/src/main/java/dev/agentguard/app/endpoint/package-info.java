/** How a client finds the resident server, and how the two prove themselves. */
@NullMarked
package dev.agentguard.app.endpoint;

import org.jspecify.annotations.NullMarked;
