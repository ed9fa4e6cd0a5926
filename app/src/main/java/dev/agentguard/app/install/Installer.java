package dev.agentguard.app.install;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.agentguard.app.machine.BadInput;
import dev.agentguard.app.machine.Build;
import dev.agentguard.app.machine.Environment;
import dev.agentguard.engine.catalog.Catalog;
import dev.agentguard.engine.files.SafeFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Plans an install or an uninstall, for the user or for the current project. */
public final class Installer {
  private final Environment environment;
  private final boolean forProject;
  private final Program program;
  private final PathLink link;
  private final Path settingsPath;

  /** An installer that edits the project's settings, or else the user's. */
  public Installer(Environment environment, boolean forProject) {
    this.environment = environment;
    this.forProject = forProject;
    this.program = new Program(environment.ownFolder());
    this.link = new PathLink(environment, program.launcher());
    this.settingsPath =
        forProject ? SettingsFile.ofProject(environment) : SettingsFile.ofUser(environment);
  }

  /** What it takes to be installed, with this profile if one is given. */
  public Plan install(Catalog catalog, @Nullable String profile) throws IOException {
    Plan plan =
        new Plan("agentguard " + Build.version() + " is installed already. Nothing was changed.");
    SettingsFile settings = SettingsFile.read(settingsPath);
    // This form holds for teammates too, and the client runs identical commands only once.
    String launcher = Shell.portable(program.launcher(), environment.home());
    ObjectNode hooks = Registration.addTo(settings, launcher + " hook");
    planProgram(plan);
    if (profile != null) {
      Path own = environment.ownFolder();
      ProfileChoice.plan(plan, catalog, own, forProject ? environment.project() : own, profile);
    }
    if (!hooks.equals(settings.hooks())) {
      plan.add("register the hooks in " + settingsPath, () -> write(settings, hooks));
    }
    link.planCreation(plan);
    if (forProject && !environment.cwd().equals(environment.project())) {
      plan.remark(
          "These hooks apply when Claude Code is started in " + environment.project() + ".");
    }
    plan.remark("Claude Code picks the hooks up within seconds. `agentguard doctor` checks them.");
    plan.remark("`agentguard replay` shows what it would have stopped in your last 30 days.");
    return plan;
  }

  /** Whether the settings call agentguard, and the program is there. */
  public boolean isInstalled() {
    return program.exists() && (calls(settingsPath) || calls(SettingsFile.ofProject(environment)));
  }

  /**
   * What it takes to be called no more. The program stays, for a caller that may be running from
   * it.
   */
  public Plan unregister() throws IOException {
    Plan plan = new Plan(settingsPath + " does not call agentguard. Nothing was changed.");
    SettingsFile settings = SettingsFile.read(settingsPath);
    ObjectNode hooks = Registration.removeFrom(settings.hooks());
    if (!hooks.equals(settings.hooks())) {
      plan.add("remove agentguard's hooks from " + settingsPath, () -> write(settings, hooks));
    }
    return plan;
  }

  /** What it takes to be gone. The program stays while other settings files call it. */
  public Plan uninstall() throws IOException {
    Plan plan = unregister();
    Set<Path> others = knownCallers();
    others.addAll(List.of(SettingsFile.ofUser(environment), SettingsFile.ofProject(environment)));
    others.removeIf(path -> path.equals(settingsPath) || !calls(path));
    if (!others.isEmpty()) {
      others.forEach(
          path -> plan.remark("The program stays, because " + path + " still calls it."));
    } else if (program.exists()) {
      link.planRemoval(plan);
      plan.add(
          "remove the program from " + environment.ownFolder(),
          () -> {
            program.remove();
            return Files.exists(environment.ownFolder())
                ? " (your configuration and logs stay there)"
                : "";
          });
    }
    return plan;
  }

  private void planProgram(Plan plan) throws IOException {
    boolean current = program.isCurrent();
    if (!current) {
      plan.add(
          "copy agentguard " + Build.version() + " to " + environment.ownFolder(),
          () -> {
            program.install();
            return "";
          });
    }
    if (!current || !program.hasArchive()) {
      plan.add(
          "prepare a fast start for this Java",
          () ->
              program.makeArchive()
                  ? ""
                  : " (it could not, so a hook without the server takes longer)");
    }
  }

  private String write(SettingsFile settings, ObjectNode hooks) throws IOException {
    Set<Path> callers = knownCallers();
    if (Registration.isIn(hooks) && callers.add(settingsPath)) {
      String lines = callers.stream().map(path -> path + "\n").collect(Collectors.joining());
      SafeFiles.replace(program.callersFile(), lines.getBytes(UTF_8), SafeFiles.PRIVATE);
    }
    return settings
        .write(hooks)
        .map(backup -> " (backup: " + backup.getFileName() + ")")
        .orElse("");
  }

  private Set<Path> knownCallers() throws IOException {
    Set<Path> callers = new TreeSet<>();
    UserFile.read(program.callersFile())
        .text()
        .text()
        .lines()
        .forEach(line -> environment.path(line).ifPresent(callers::add));
    return callers;
  }

  private static boolean calls(Path settings) {
    try {
      return Registration.isIn(SettingsFile.read(settings).hooks());
    } catch (IOException | BadInput e) {
      // The client cannot read it either.
      return false;
    }
  }
}
