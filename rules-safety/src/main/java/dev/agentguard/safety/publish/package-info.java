/** Rules about what leaves the project for others to use, and the pipelines that send it. */
@NullMarked
package dev.agentguard.safety.publish;

import org.jspecify.annotations.NullMarked;
