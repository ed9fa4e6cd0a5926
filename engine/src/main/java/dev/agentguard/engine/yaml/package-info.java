/** Reads users' YAML, and words what is wrong with it. */
@NullMarked
package dev.agentguard.engine.yaml;

import org.jspecify.annotations.NullMarked;
