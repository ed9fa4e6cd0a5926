/** Loads drop-in rule jars. */
@NullMarked
package dev.agentguard.engine.jars;

import org.jspecify.annotations.NullMarked;
