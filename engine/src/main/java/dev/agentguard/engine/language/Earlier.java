package dev.agentguard.engine.language;

import dev.agentguard.api.Command;
import dev.agentguard.api.Effects;
import dev.agentguard.api.FileAccess;
import dev.agentguard.api.Option;
import dev.agentguard.api.ToolCall;
import dev.agentguard.api.Turn;
import dev.agentguard.engine.json.Json;
import dev.agentguard.engine.yaml.YamlFile;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Holds when calls of some kind came before this event.
 *
 * @param since only the calls after the last one of this kind count; null for all
 * @param failed whether the calls that failed count, or those that succeeded
 */
record Earlier(
    Condition<Scene> call,
    @Nullable Condition<Scene> since,
    boolean wholeSession,
    boolean failed,
    int atLeast)
    implements Condition<Scene> {
  private static final List<String> KEYS = List.of("in", "since", "failed", "at-least");
  private static final Option<Integer> AT_LEAST = Option.integer("at-least", 1, 1, 100_000, "");

  static Condition<Scene> read(Reading outer, YamlFile.Entry parent) {
    YamlFile yaml = outer.yaml();
    Reading reading = new Reading(yaml);
    List<YamlFile.Entry> entries = yaml.entries(parent);
    Condition<Scene> since = null;
    boolean wholeSession = false;
    boolean failed = false;
    int atLeast = 1;
    for (YamlFile.Entry entry : entries) {
      switch (entry.key()) {
        case "in" ->
            wholeSession =
                yaml.word(entry, "value", List.of("turn", "session"))
                    .equals(Optional.of("session"));
        case "since" -> since = Events.VOCABULARY.read(reading, entry);
        case "failed" -> failed = yaml.flag(entry);
        case "at-least" -> atLeast = yaml.value(entry, AT_LEAST).orElse(1);
        default -> {}
      }
    }
    Condition<Scene> call = Events.VOCABULARY.read(reading, entries, KEYS);
    reading.needs().remove(Reading.Need.CALL);
    reading
        .needs()
        .values()
        .forEach(entry -> yaml.report(entry.line(), "an earlier call has no " + entry.key()));
    return new Earlier(call, since, wholeSession, failed, atLeast);
  }

  /** The JSON Schema of the keys that this adds to those of a call. */
  static Map<String, Object> properties() {
    return Json.object(
        "in",
            Shapes.described(
                "Where to look. The default is turn.", Shapes.choice("turn", "session")),
        "since",
            Shapes.described(
                "Only calls after the last one like this count.", Shapes.named("condition")),
        "failed",
            Shapes.described(
                "Count the calls that failed, and not those that succeeded.",
                Shapes.named("boolean")),
        "at-least", Shapes.described("How many there must be.", Map.of("type", "integer")));
  }

  @Override
  public boolean holds(Scene scene, Found found) {
    int count = 0;
    Optional<Scene> sameLine =
        found.command().filter(any -> !failed).map(command -> before(command, scene));
    if (sameLine.isPresent()) {
      count += call.holds(sameLine.get(), new Found()) ? 1 : 0;
      if (count >= atLeast || ends(sameLine.get())) {
        return count >= atLeast;
      }
    }
    List<Turn> turns = wholeSession ? scene.context().turns() : List.of(scene.context().turn());
    List<Turn.Step> steps = turns.stream().flatMap(turn -> turn.steps().stream()).toList();
    for (int i = steps.size() - 1; i >= 0 && count < atLeast; i--) {
      Turn.Step step = steps.get(i);
      Scene past = Scene.of(scene.event(), step.call());
      count += step.failed() == failed && call.holds(past, new Found()) ? 1 : 0;
      if (!step.failed() && ends(past)) {
        break;
      }
    }
    return count >= atLeast;
  }

  private boolean ends(Scene past) {
    return since != null && since.holds(past, new Found());
  }

  /**
   * The part of the command line that runs before a command, as in {@code npm test && git push}.
   */
  private static Scene before(Command command, Scene scene) {
    List<Command> all = scene.effects().commands();
    Set<Command> commands = new LinkedHashSet<>(all.subList(0, Math.max(0, all.indexOf(command))));
    List<FileAccess> files =
        scene.effects().files().stream()
            .filter(access -> access.command().filter(commands::contains).isPresent())
            .toList();
    Effects effects = new Effects(List.copyOf(commands), files, List.of(), List.of());
    return new Scene(scene.event(), new ToolCall("", Map.of()), () -> effects);
  }
}
