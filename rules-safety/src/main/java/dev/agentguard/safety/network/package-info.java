/** Guards what comes in from the network to be run, what goes out, and where it goes. */
@NullMarked
package dev.agentguard.safety.network;

import org.jspecify.annotations.NullMarked;
