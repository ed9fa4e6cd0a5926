/** Finding, checking and merging the layers of {@code agentguard.yml}. */
@NullMarked
package dev.agentguard.engine.config;

import org.jspecify.annotations.NullMarked;
