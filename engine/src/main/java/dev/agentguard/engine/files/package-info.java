/** Reading files as people save them, and writing files safely. */
@NullMarked
package dev.agentguard.engine.files;

import org.jspecify.annotations.NullMarked;
