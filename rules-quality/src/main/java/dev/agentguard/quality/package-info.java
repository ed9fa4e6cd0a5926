/** What the quality packs share: source files, and what an edit adds to one. */
@NullMarked
package dev.agentguard.quality;

import org.jspecify.annotations.NullMarked;
