/** Rules for calls that empty or drop databases, caches and search indexes. */
@NullMarked
package dev.agentguard.safety.data;

import org.jspecify.annotations.NullMarked;
