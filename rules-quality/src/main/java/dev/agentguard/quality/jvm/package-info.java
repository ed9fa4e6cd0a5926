/** The java pack. */
@NullMarked
package dev.agentguard.quality.jvm;

import org.jspecify.annotations.NullMarked;
