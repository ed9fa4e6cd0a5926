/** The rule packs that are available. */
@NullMarked
package dev.agentguard.engine.catalog;

import org.jspecify.annotations.NullMarked;
