package dev.agentguard.api;

/**
 * One word of a command, after quotes, escapes and expansions.
 *
 * @param text its value; a part that is not known stands as it was written, such as {@code $DIR}
 * @param known whether all of it is known
 */
public record Argument(String text, boolean known) {}
