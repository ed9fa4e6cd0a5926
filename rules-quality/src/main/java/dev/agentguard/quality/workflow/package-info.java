/** The workflow pack. */
@NullMarked
package dev.agentguard.quality.workflow;

import org.jspecify.annotations.NullMarked;
