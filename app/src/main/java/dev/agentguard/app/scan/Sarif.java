package dev.agentguard.app.scan;

import dev.agentguard.api.Level;
import dev.agentguard.api.RuleSpec;
import dev.agentguard.app.machine.Build;
import dev.agentguard.engine.config.ConfiguredRule;
import dev.agentguard.engine.json.Json;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import static java.nio.charset.StandardCharsets.UTF_8;

/** A scan's outcome in SARIF 2.1.0. */
final class Sarif {
  private static final String ROOT = "SRCROOT";

  private Sarif() {}

  static Object of(Survey survey) {
    List<String> ids = survey.rules().stream().map(rule -> rule.entry().id()).toList();
    Object driver = Json.object("name", "agentguard", "version", Build.version(), "rules", survey.rules().stream().map(Sarif::rule).toList());
    Map<String, Integer> seen = new HashMap<>();
    List<Object> results = new ArrayList<>();
    for (Survey.Found found : survey.findings()) {
      Object location = Json.object("artifactLocation", Json.object("uri", uriOf(found.path()), "uriBaseId", ROOT),
          "region", Map.of("startLine", Math.max(1, found.line())));
      results.add(Json.object("ruleId", found.rule(), "ruleIndex", ids.indexOf(found.rule()), "level", levelOf(found.level()),
          "message", Map.of("text", found.message().replaceAll("[\\[\\]]", "\\\\$0")),
          "locations", List.of(Map.of("physicalLocation", location)),
          "partialFingerprints", Map.of("agentguard/v1", found.fingerprint() + ":" + seen.merge(found.fingerprint(), 1, Integer::sum))));
    }
    Object invocation = Json.object("executionSuccessful", true, "toolExecutionNotifications",
        survey.troubles().stream().map(trouble -> Json.object("level", "warning", "message", Map.of("text", trouble))).toList());
    Object run = Json.object("tool", Map.of("driver", driver), "invocations", List.of(invocation),
        "originalUriBaseIds", Map.of(ROOT, Map.of("uri", survey.root().toUri().toASCIIString())), "results", results);
    return Json.object("$schema", "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json",
        "version", "2.1.0", "runs", List.of(run));
  }

  private static Object rule(ConfiguredRule rule) {
    RuleSpec.Docs docs = rule.entry().spec().docs();
    String summary = docs.summary().isEmpty() ? rule.entry().id() : docs.summary();
    Object whole = Map.of("text", (summary + " " + docs.harm()).strip());
    return Json.object("id", rule.entry().id(), "shortDescription", Map.of("text", summary), "fullDescription", whole, "help", whole,
        "defaultConfiguration", Map.of("level", levelOf(rule.level())));
  }

  private static String levelOf(Level level) {
    return level == Level.WARN ? "warning" : "error";
  }

  private static String uriOf(String path) {
    return Stream.of(path.split("/", -1)).map(part -> URLEncoder.encode(part, UTF_8).replace("+", "%20")).collect(Collectors.joining("/"));
  }
}
