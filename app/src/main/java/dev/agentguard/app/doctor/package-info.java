/** Finds out whether the guard is really on. */
@NullMarked
package dev.agentguard.app.doctor;

import org.jspecify.annotations.NullMarked;
