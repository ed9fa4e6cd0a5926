/** Rules on deleting and overwriting files. */
@NullMarked
package dev.agentguard.safety.files;

import org.jspecify.annotations.NullMarked;
