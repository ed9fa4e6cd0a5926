/** The resident server that answers the launcher's hooks. */
@NullMarked
package dev.agentguard.app.server;

import org.jspecify.annotations.NullMarked;
