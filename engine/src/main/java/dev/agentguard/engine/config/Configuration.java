package dev.agentguard.engine.config;

import java.nio.file.Path;
import java.util.List;

/**
 * The outcome of reading a project's configuration files.
 *
 * @param settings what applies
 * @param files the files that were found
 * @param problems everything that is wrong in them
 * @param notices what to tell the user, including what applies in place of a broken file
 */
public record Configuration(
    Settings settings, List<Path> files, List<Problem> problems, List<String> notices) {}
