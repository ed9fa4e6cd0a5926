package dev.agentguard.app.hook;

import dev.agentguard.engine.Verdict;
import java.nio.file.Path;

/**
 * A verdict and what it was reached under.
 *
 * @param observed whether the verdict is only to be logged
 * @param server whether the user wants a resident server
 */
public record Judgement(Verdict verdict, Path project, boolean observed, boolean server) {}
