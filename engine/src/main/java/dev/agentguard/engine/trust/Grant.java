package dev.agentguard.engine.trust;

/**
 * One thing that a project's files ask for, and that needs the user's trust.
 *
 * @param description what it would do, as a phrase such as "load the jar x"
 * @param hash the SHA-256 of everything that decides what it does
 */
public record Grant(String description, String hash, boolean trusted) {}
