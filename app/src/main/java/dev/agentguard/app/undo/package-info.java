/** Snapshots of uncommitted work, kept in private git refs. */
@NullMarked
package dev.agentguard.app.undo;

import org.jspecify.annotations.NullMarked;
