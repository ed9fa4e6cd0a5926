package dev.agentguard.app.scan;

import dev.agentguard.api.Level;
import dev.agentguard.engine.config.ConfiguredRule;
import java.nio.file.Path;
import java.util.List;

/**
 * The outcome of a scan.
 *
 * @param root the folder that paths start from
 * @param files how many text files were scanned
 * @param known how many findings the baseline has left out
 * @param troubles what could not be scanned, and why
 */
record Survey(Path root, List<ConfiguredRule> rules, int files, List<Found> findings, int known, List<String> troubles) {
  /**
   * One finding.
   *
   * @param line 0 for the file as a whole
   * @param fingerprint stays the same when the line moves
   */
  record Found(String path, int line, String rule, Level level, String message, String fingerprint) {}
}
