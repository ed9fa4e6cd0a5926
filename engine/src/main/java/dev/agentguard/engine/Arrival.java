package dev.agentguard.engine;

import dev.agentguard.api.Context;
import dev.agentguard.api.Event;
import dev.agentguard.engine.transcript.Transcript;
import java.nio.file.Path;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * An event as it arrives from a client, before the engine has given it a context.
 *
 * @param agentId the subagent's id, or an empty string
 * @param promptId the client's name for the current prompt, or an empty string
 * @param transcript reads the current turn; called only if something needs it
 * @param event makes the event
 */
public record Arrival(
    String sessionId,
    String agentId,
    String promptId,
    Path project,
    Path cwd,
    Supplier<Transcript> transcript,
    Function<Context, Event> event) {}
