package dev.agentguard.app.install;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.agentguard.app.machine.BadInput;
import dev.agentguard.app.protocol.Arrivals;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** agentguard's entries among the hooks of a settings file. */
public final class Registration {

  /** One shell word, followed by {@code hook} and nothing else. */
  private static final Pattern CALL =
      Pattern.compile("((?:'[^']*+'|\"[^\"]*+\"|\\\\.|[^\\s'\"\\\\;&|]){1,4096}+) +hook");

  private Registration() {}

  /** The commands that call agentguard every time that an event fires, in the shell's form. */
  public static List<String> commands(ObjectNode hooks, String event) {
    List<String> commands = new ArrayList<>();
    for (JsonNode group : hooks.path(event)) {
      for (JsonNode hook : group.path("hooks")) {
        boolean always =
            group.path("matcher").asText().matches("|\\.?\\*")
                && !hook.has("if")
                && !hook.path("async").asBoolean();
        if (always && isOurs(hook)) {
          commands.add(commandOf(hook));
        }
      }
    }
    return commands;
  }

  /** Whether any event calls agentguard. */
  public static boolean isIn(ObjectNode hooks) {
    return !removeFrom(hooks).equals(hooks);
  }

  /** The hooks with the command registered once for each event. What is right already stays. */
  static ObjectNode addTo(SettingsFile settings, String command) {
    ObjectNode hooks = settings.hooks();
    for (String event : Arrivals.eventNames()) {
      if (hooks.hasNonNull(event) && !hooks.get(event).isArray()) {
        throw new BadInput(settings.path() + ": \"hooks." + event + "\" must be a JSON array");
      }
      if (!commands(hooks, event).equals(List.of(command))) {
        ArrayNode groups =
            hooks.get(event) instanceof ArrayNode existing ? existing : hooks.putArray(event);
        removeOurs(groups);
        groups
            .addObject()
            .putArray("hooks")
            .addObject()
            .put("type", "command")
            .put("command", command)
            .put("timeout", Arrivals.timeoutOf(event));
      }
    }
    return hooks;
  }

  /** The hooks without agentguard's, and without the groups and events that only held those. */
  static ObjectNode removeFrom(ObjectNode original) {
    ObjectNode hooks = original.deepCopy();
    for (Map.Entry<String, JsonNode> event : original.properties()) {
      if (hooks.get(event.getKey()) instanceof ArrayNode groups
          && removeOurs(groups)
          && groups.isEmpty()) {
        hooks.remove(event.getKey());
      }
    }
    return hooks;
  }

  private static boolean removeOurs(ArrayNode groups) {
    boolean any = false;
    for (int i = groups.size() - 1; i >= 0; i--) {
      if (groups.get(i).get("hooks") instanceof ArrayNode entries) {
        int before = entries.size();
        entries.removeIf(Registration::isOurs);
        any |= entries.size() < before;
        if (entries.isEmpty() && before > 0) {
          groups.remove(i);
        }
      }
    }
    return any;
  }

  private static boolean isOurs(JsonNode hook) {
    Matcher call = CALL.matcher(commandOf(hook));
    return call.matches() && ("/" + call.group(1).replaceAll("['\"]", "")).endsWith("/agentguard");
  }

  private static String commandOf(JsonNode hook) {
    String command = hook.path("command").asText().strip();
    if (!hook.has("args")) {
      return command;
    }
    StringJoiner words = new StringJoiner(" ").add(Shell.quote(command));
    hook.get("args").forEach(argument -> words.add(Shell.quote(argument.asText())));
    return words.toString();
  }
}
