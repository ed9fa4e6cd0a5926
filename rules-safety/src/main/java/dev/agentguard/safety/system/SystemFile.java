package dev.agentguard.safety.system;

import dev.agentguard.api.Command;
import dev.agentguard.api.Context;
import dev.agentguard.api.FileAccess;
import dev.agentguard.api.Finding;
import dev.agentguard.api.Level;
import dev.agentguard.api.PreToolUse;
import dev.agentguard.api.Rule;
import dev.agentguard.api.RuleSpec;
import java.util.List;

/** Asks before a file of the operating system is written or deleted. */
final class SystemFile implements Rule<PreToolUse> {
  static final RuleSpec<PreToolUse> SPEC =
      RuleSpec.of("system-file", PreToolUse.class, options -> new SystemFile())
          .level(Level.ASK)
          .docs(
              "Asks before a system file is written, moved or deleted, also through ssh, and before"
                  + " the machine's registry changes.",
              "The change affects every user and program, and is in no repository.",
              "`echo '127.0.0.1 shop.test' >> /etc/hosts`",
              "`cat /etc/hosts`");

  @Override
  public List<Finding> check(PreToolUse event) {
    Context context = event.context();
    for (FileAccess access : event.effects().files()) {
      if (access.kind() != FileAccess.Kind.READ
          && (Places.isSystem(access, context) || isDeviceOrRegistry(access))
          && !belongsToAnotherRule(access, context)
          && !Commands.inContainer(access, event.effects())) {
        return finding(access.path().text());
      }
    }
    for (Command command : event.effects().commands()) {
      if (editsRegistry(command)) {
        return finding("The machine's registry");
      }
    }
    return List.of();
  }

  private static List<Finding> finding(String place) {
    return List.of(
        Finding.of(place + " belongs to the system, so a change to it affects the whole machine.")
            .instead(
                "Use a file in the project or the home folder, unless the user asked for this"
                    + " change."));
  }

  private static boolean isDeviceOrRegistry(FileAccess access) {
    String path = access.path().text();
    if (!path.startsWith("/dev/")) {
      return path.contains("HKLM:/");
    }
    if (Places.isDisk(path)) {
      return access.kind() == FileAccess.Kind.DELETE || Commands.keepsContent(access);
    }
    return path.equals("/dev/mem")
        || path.equals("/dev/kmem")
        || path.equals("/dev/port")
        || (access.kind() == FileAccess.Kind.DELETE && !Places.isWithin(path, "/dev/shm"));
  }

  private static boolean belongsToAnotherRule(FileAccess access, Context context) {
    return Commands.isBulkDelete(access)
        || RecursivePermissions.holdsFor(access, context)
        || StartupFile.holdsFor(access, context)
        || AuthorizedKeys.holdsFor(access, context);
  }

  private static boolean editsRegistry(Command command) {
    boolean edits =
        switch (command.program()) {
          case "reg" -> Commands.hasWord(command, "add", "delete");
          case "Set-ItemProperty", "New-ItemProperty", "Remove-ItemProperty" ->
              !Commands.onlyExplains(command);
          default -> false;
        };
    return edits
        && command.arguments().stream()
            .anyMatch(
                word ->
                    word.text().startsWith("HKLM") || word.text().startsWith("HKEY_LOCAL_MACHINE"));
  }
}
