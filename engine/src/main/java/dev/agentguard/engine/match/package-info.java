/** Globs, regular expressions and path patterns, all in linear time. */
@NullMarked
package dev.agentguard.engine.match;

import org.jspecify.annotations.NullMarked;
