/** The files pack. */
@NullMarked
package dev.agentguard.safety.files;

import org.jspecify.annotations.NullMarked;
