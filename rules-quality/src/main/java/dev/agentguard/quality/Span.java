package dev.agentguard.quality;

/** A stretch of a text, whose {@code end} is exclusive. */
public record Span(int start, int end) {}
