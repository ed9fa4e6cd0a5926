/** Rules written in YAML: a closed vocabulary of conditions, and no expressions. */
@NullMarked
package dev.agentguard.engine.language;

import org.jspecify.annotations.NullMarked;
