package dev.agentguard.app.replay;

import dev.agentguard.app.protocol.Payload;
import dev.agentguard.engine.Background;

/**
 * An event of the past, as the hook would have been told it.
 *
 * @param time in milliseconds since 1970; 0 if the transcript has none
 * @param subject the command, file, prompt or answer that a person knows it by
 */
record Moment(Payload payload, Background background, long time, String subject) {}
