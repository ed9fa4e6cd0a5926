/** The decision log and the error log. Neither holds a prompt, answer, command or file. */
@NullMarked
package dev.agentguard.app.log;

import org.jspecify.annotations.NullMarked;
