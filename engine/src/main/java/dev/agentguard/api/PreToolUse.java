package dev.agentguard.api;

/** A tool is about to run. */
public record PreToolUse(Context context, ToolCall call) implements ToolEvent {}
