/** Reads the decision log, and the marks that the user has given to decisions. */
@NullMarked
package dev.agentguard.app.history;

import org.jspecify.annotations.NullMarked;
