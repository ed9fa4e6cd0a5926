package dev.agentguard.safety.system;

import dev.agentguard.api.Context;
import dev.agentguard.api.FileAccess;
import dev.agentguard.api.Finding;
import dev.agentguard.api.Level;
import dev.agentguard.api.PreToolUse;
import dev.agentguard.api.Rule;
import dev.agentguard.api.RuleSpec;
import java.util.List;
import java.util.Locale;

/** Asks before a file changes that runs at every login or in every new shell. */
final class StartupFile implements Rule<PreToolUse> {
  static final RuleSpec<PreToolUse> SPEC =
      RuleSpec.of("startup-file", PreToolUse.class, options -> new StartupFile())
          .level(Level.ASK)
          .docs(
              "Asks before a shell's start-up file or a login item changes.",
              "It runs in every later session, and a mistake in it can break the user's shell.",
              "`echo 'export PATH=~/bin:$PATH' >> ~/.zshrc`",
              "`source ~/.zshrc`");

  private static final List<String> PLACES =
      List.of(
          ".bashrc",
          ".bash_profile",
          ".bash_login",
          ".bash_logout",
          ".bash_aliases",
          ".bashrc.d",
          ".profile",
          ".zshrc",
          ".zshenv",
          ".zprofile",
          ".zlogin",
          ".zlogout",
          ".kshrc",
          ".cshrc",
          ".tcshrc",
          ".login",
          ".xprofile",
          ".xinitrc",
          ".pam_environment",
          ".ssh/rc",
          ".config/fish/config.fish",
          ".config/fish/conf.d",
          ".config/zsh",
          ".config/nushell/config.nu",
          ".config/nushell/env.nu",
          ".config/autostart",
          ".config/environment.d",
          ".config/systemd/user",
          "Library/LaunchAgents");

  @Override
  public List<Finding> check(PreToolUse event) {
    for (FileAccess access : event.effects().files()) {
      if (holdsFor(access, event.context()) && !Commands.inContainer(access, event.effects())) {
        return List.of(
            Finding.of(access.path().text() + " takes effect in every later shell or login.")
                .instead(
                    "Make the setting for this command alone, or show the user the lines to add."));
      }
    }
    return List.of();
  }

  static boolean holdsFor(FileAccess access, Context context) {
    if (Commands.keepsContent(access) || Commands.isBulkDelete(access)) {
      return false;
    }
    String below = Places.belowHome(access, context);
    if (below == null) {
      return access.path().text().equalsIgnoreCase("$PROFILE");
    }
    for (String place : PLACES) {
      if (Places.isWithin(below, place)) {
        return true;
      }
    }
    return below.endsWith("profile.ps1") && below.toLowerCase(Locale.ROOT).contains("powershell/");
  }
}
