package dev.agentguard.app.migrate;

import dev.agentguard.app.machine.Build;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A rule of AgentLint.
 *
 * @param targets the rules that do its job here
 * @param whyNot why there are none, or an empty string
 */
record AgentLintRule(String id, String pack, String severity, List<String> targets, String whyNot) {
  /** Every rule, by id. */
  static Map<String, AgentLintRule> all() {
    Map<String, AgentLintRule> rules = new LinkedHashMap<>();
    for (String line :
        Build.resource("agentlint.txt").lines().filter(line -> !line.startsWith("#")).toList()) {
      String[] cells = line.split(" \\| ?", -1);
      boolean none = cells[3].startsWith("- ");
      List<String> targets = none || cells[3].isEmpty() ? List.of() : List.of(cells[3].split(" "));
      rules.put(
          cells[0],
          new AgentLintRule(
              cells[0], cells[1], cells[2], targets, none ? cells[3].substring(2) : ""));
    }
    return rules;
  }

  /** The level for one of AgentLint's severities. */
  static String levelOf(String severity) {
    return severity.equals("error") ? "block" : "warn";
  }
}
