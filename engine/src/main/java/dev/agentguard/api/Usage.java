package dev.agentguard.api;

/** How many tokens the conversation held when this model last spoke. */
public record Usage(String model, int tokens) {}
