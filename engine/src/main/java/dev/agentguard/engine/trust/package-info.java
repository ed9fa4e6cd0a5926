/** What a project may load or loosen, once the user has agreed. */
@NullMarked
package dev.agentguard.engine.trust;

import org.jspecify.annotations.NullMarked;
