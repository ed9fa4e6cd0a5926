/** What the safety packs share. Each pack has a package of its own below this one. */
@NullMarked
package dev.agentguard.safety;

import org.jspecify.annotations.NullMarked;
