/** JSON and JSON lines as plain maps and lists, without the start-up cost of data binding. */
@NullMarked
package dev.agentguard.engine.json;

import org.jspecify.annotations.NullMarked;
