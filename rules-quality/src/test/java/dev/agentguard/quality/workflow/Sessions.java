package dev.agentguard.quality.workflow;

import dev.agentguard.api.SessionCall;
import dev.agentguard.api.ToolCall;
import dev.agentguard.testkit.Guard;
import java.util.Map;

/** What the workflow tests share. */
final class Sessions {
  static final String CODE = "a()\nb()\nc()\nd()\ne()\n";

  private Sessions() {}

  static Guard with(String rule, String options) {
    return Guard.with(new WorkflowPack()).config("rules: {workflow/" + rule + ": " + options + "}");
  }

  static Guard gate(String fields) {
    return with("gates", "{gates: [{" + fields + "}]}");
  }

  static Guard skill(Guard guard, String name) {
    return guard.did(
        new ToolCall("Skill", Map.of("skill", name)),
        SessionCall.Status.SUCCEEDED,
        "Launching skill: " + name);
  }

  static Guard subagent(Guard guard, String type, String report) {
    return guard.did(
        new ToolCall("Agent", Map.of("subagent_type", type)), SessionCall.Status.SUCCEEDED, report);
  }

  static Guard edited(Guard guard, String path, String old, String now) {
    return guard.did(
        new ToolCall(
            "Edit",
            Map.of(
                "file_path", "/home/user/project/" + path, "old_string", old, "new_string", now)),
        SessionCall.Status.SUCCEEDED,
        "");
  }
}
