/** The depth guard's semantic layer: sentence embeddings, as {@code docs/semantic.md} describes. */
@NullMarked
package dev.agentguard.semantic;

import org.jspecify.annotations.NullMarked;
