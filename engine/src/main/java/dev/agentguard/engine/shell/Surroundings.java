package dev.agentguard.engine.shell;

import java.nio.file.Path;

/** The folders that give a command's words their meaning. */
public record Surroundings(Path cwd, Path home, Path temp, Path project) {}
