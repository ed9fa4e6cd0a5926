/** The rules as advisory tools, over the Model Context Protocol. */
@NullMarked
package dev.agentguard.app.mcp;

import org.jspecify.annotations.NullMarked;
