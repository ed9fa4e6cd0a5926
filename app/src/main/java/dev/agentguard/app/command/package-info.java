/** What every command is built on. */
@NullMarked
package dev.agentguard.app.command;

import org.jspecify.annotations.NullMarked;
