/** What is remembered between the events of a session: counts and hashes only. */
@NullMarked
package dev.agentguard.engine.session;

import org.jspecify.annotations.NullMarked;
