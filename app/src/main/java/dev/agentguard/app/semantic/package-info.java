/** Installs the optional semantic layer, and loads it for the depth guard. */
@NullMarked
package dev.agentguard.app.semantic;

import org.jspecify.annotations.NullMarked;
