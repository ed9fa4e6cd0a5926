/** Converts the settings of AgentLint, hookify and adaptive-guard. */
@NullMarked
package dev.agentguard.app.migrate;

import org.jspecify.annotations.NullMarked;
