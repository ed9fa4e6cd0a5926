/** The network pack. */
@NullMarked
package dev.agentguard.safety.network;

import org.jspecify.annotations.NullMarked;
