package dev.agentguard.quality;

/**
 * Something that a rule has found in a text.
 *
 * @param offset where it starts
 * @param kind what it is, in the rule's own terms; spots of each kind are counted apart
 */
public record Spot(int offset, String kind) {}
