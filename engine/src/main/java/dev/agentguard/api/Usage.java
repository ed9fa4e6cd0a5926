package dev.agentguard.api;

/** How many tokens the conversation held when this model last spoke. */
@Provisional
public record Usage(String model, int tokens) {}
