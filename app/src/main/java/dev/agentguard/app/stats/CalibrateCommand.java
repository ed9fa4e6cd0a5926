package dev.agentguard.app.stats;

import dev.agentguard.api.Level;
import dev.agentguard.app.command.Invocation;
import dev.agentguard.app.command.Subcommand;
import dev.agentguard.app.command.Words;
import dev.agentguard.app.history.LogReader;
import dev.agentguard.app.history.Logged;
import dev.agentguard.app.history.Marks;
import dev.agentguard.app.install.ConfigEdit;
import dev.agentguard.engine.config.ConfigLoader;
import dev.agentguard.engine.config.Configuration;
import dev.agentguard.engine.json.Json;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Proposes settings from the user's marks, shows their effect, and writes them on request. */
@Command(name = "calibrate", description = "Turn your marks into thresholds and levels.")
public final class CalibrateCommand extends Subcommand {
  @Option(names = "--write", description = "Put the changes into your agentguard.yml.")
  private boolean write;

  @Option(
      names = "--project",
      description = "Use only this project's marks, and write to its agentguard.yml.")
  private boolean forProject;

  @Option(names = "--json", description = "Print JSON.")
  private boolean json;

  /** For picocli. */
  public CalibrateCommand() {}

  @Override
  protected int run(Invocation app) throws IOException {
    Path own = app.environment().ownFolder();
    Path folder = forProject ? app.environment().project() : own;
    Predicate<Logged> counts = logged -> !forProject || logged.project().equals(folder.toString());
    List<Marks.Mark> marks =
        new Marks(own)
            .all().values().stream().filter(mark -> counts.test(mark.decision())).toList();
    Configuration configuration = new ConfigLoader(app.catalog(), own, true).load(folder);
    configuration.notices().forEach(app.terminal()::notice);
    Calibration calibration = new Calibration(configuration.settings(), marks);
    List<Calibration.Change> changes = calibration.changes();
    Map<String, long[]> effects = effects(own, counts, calibration, changes);
    ConfigEdit edit = new ConfigEdit(folder);
    changes.forEach(change -> edit.setRule(change.rule(), change.option(), change.to().toString()));
    if (write && !changes.isEmpty()) {
      edit.write();
    }
    if (json) {
      app.terminal()
          .printJson(
              Json.object(
                  "marks",
                  marks.size(),
                  "enough",
                  calibration.hasEnough(),
                  "written",
                  write && !changes.isEmpty(),
                  "file",
                  edit.path(),
                  "changes",
                  changes.stream().map(change -> toJson(change, effects)).toList()));
    } else if (changes.isEmpty()) {
      app.terminal()
          .out()
          .println(
              calibration.hasEnough()
                  ? "Your " + Words.count(marks.size(), "mark") + " fit the settings as they are."
                  : "Too few marks: you have "
                      + marks.size()
                      + ". It takes "
                      + Calibration.FOR_DEPTH
                      + " on answers to move the depth guard, or "
                      + Calibration.FOR_A_LEVEL
                      + " on one rule to change its level.\n"
                      + "Mark decisions with `agentguard mark [ID] useful|annoying`, or in"
                      + " `agentguard dashboard`.");
    } else {
      print(app, changes, effects, edit.path());
    }
    return 0;
  }

  /**
   * For each changed rule, how often it objects in the log under today's settings and the new ones.
   */
  private static Map<String, long[]> effects(
      Path own, Predicate<Logged> counts, Calibration calibration, List<Calibration.Change> changes)
      throws IOException {
    Map<String, long[]> effects = new HashMap<>();
    changes.forEach(change -> effects.put(change.rule(), new long[2]));
    Calibration.Bars now = calibration.current();
    Calibration.Bars best = calibration.best();
    new LogReader(own, 0)
        .read(
            logged ->
                effects.forEach(
                    (rule, effect) -> {
                      if (counts.test(logged) && rule.equals(Logged.DEPTH)) {
                        effect[0] += logged.scores().filter(now::catches).isPresent() ? 1 : 0;
                        effect[1] += logged.scores().filter(best::catches).isPresent() ? 1 : 0;
                      } else if (counts.test(logged) && logged.rules().contains(rule)) {
                        effect[0]++;
                      }
                    }));
    return effects;
  }

  private static Object toJson(Calibration.Change change, Map<String, long[]> effects) {
    long[] effect = Objects.requireNonNull(effects.get(change.rule()));
    long after =
        change.option().equals("level") && change.to() != Level.OFF ? effect[0] : effect[1];
    return Json.object(
        "rule",
        change.rule(),
        "option",
        change.option(),
        "from",
        change.from(),
        "to",
        change.to(),
        "reason",
        change.reason(),
        "objections",
        Json.object("before", effect[0], "after", after));
  }

  private void print(
      Invocation app, List<Calibration.Change> changes, Map<String, long[]> effects, Path file) {
    PrintWriter out = app.terminal().out();
    changes.stream()
        .collect(
            Collectors.groupingBy(
                Calibration.Change::rule, LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (rule, its) -> {
              long[] effect = Objects.requireNonNull(effects.get(rule));
              out.println(app.style().bold(rule));
              its.forEach(
                  change ->
                      out.println(
                          "  " + change.option() + ": " + change.from() + " -> " + change.to()));
              out.println("  " + its.get(0).reason());
              out.println(
                  rule.equals(Logged.DEPTH)
                      ? "  In your log it would send back "
                          + Words.count(effect[1], "answer")
                          + ", and today "
                          + effect[0]
                          + ".\n"
                      : "  That would have changed "
                          + Words.count(effect[0], "decision")
                          + " in your log.\n");
            });
    out.println(
        write
            ? "Written to " + file + "."
            : "Nothing is changed yet. `agentguard calibrate --write"
                + (forProject ? " --project" : "")
                + "` puts this into "
                + file
                + ".");
  }
}
