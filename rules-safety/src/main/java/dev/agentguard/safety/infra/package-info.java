/** Rules for calls that delete or change things in clouds, clusters and hosted services. */
@NullMarked
package dev.agentguard.safety.infra;

import org.jspecify.annotations.NullMarked;
