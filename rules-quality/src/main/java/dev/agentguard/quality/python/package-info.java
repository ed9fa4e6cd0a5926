/** The python pack. */
@NullMarked
package dev.agentguard.quality.python;

import org.jspecify.annotations.NullMarked;
