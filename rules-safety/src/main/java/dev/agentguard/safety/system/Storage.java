package dev.agentguard.safety.system;

import dev.agentguard.api.Argument;
import dev.agentguard.api.Command;
import dev.agentguard.api.Finding;
import dev.agentguard.api.Level;
import dev.agentguard.api.PreToolUse;
import dev.agentguard.api.Rule;
import dev.agentguard.api.RuleSpec;
import java.util.List;

/** Asks about changes to storage that are not sure to wipe a disk. */
final class Storage implements Rule<PreToolUse> {
  static final RuleSpec<PreToolUse> SPEC =
      RuleSpec.of("storage", PreToolUse.class, options -> new Storage())
          .level(Level.ASK)
          .docs(
              "Asks before volumes are shrunk, rolled back or taken away, and before formatting a"
                  + " device that cannot be known.",
              "Data can be lost, and programs that use the volume fail.",
              "`mkfs.ext4 \"$DEVICE\"`",
              "`zfs list`");

  @Override
  public List<Finding> check(PreToolUse event) {
    for (Command command : event.effects().commands()) {
      if (changes(command) && !Commands.onlyExplains(command) && !Commands.inContainer(command)) {
        return List.of(
            Finding.of(
                    command.program() + " would change a disk or volume, and may lose data on it.")
                .instead(
                    "Name the device in full, and check that it is the right one and has a"
                        + " backup."));
      }
    }
    return List.of();
  }

  private static boolean changes(Command command) {
    return switch (command.program()) {
      case "lvreduce", "vgreduce", "swapoff", "diskpart" -> true;
      case "lvresize" -> command.arguments().stream().noneMatch(word -> word.text().contains("+"));
      case "zfs" ->
          !Commands.hasFlag(command, "-n")
              && (Commands.verb(command).equals("rollback")
                  || (Commands.verb(command).equals("destroy") && namesSnapshot(command)));
      case "tmutil", "vssadmin", "wbadmin" ->
          Commands.hasWord(command, "delete", "deletelocalsnapshots");
      case "wsl" -> Commands.hasFlag(command, "--unregister");
      case "dd" ->
          command.valuesOf("of").stream().anyMatch(file -> file.text().startsWith("/dev/loop"));
      case "btrfs" -> Commands.hasWord(command, "delete", "remove", "--repair");
      case "dmsetup" -> Commands.hasWord(command, "remove", "remove_all", "wipe_table");
      case "mdadm" -> Commands.hasFlag(command, "--stop", "-S", "--fail", "--remove", "--grow");
      case "cryptsetup" -> Commands.hasWord(command, "luksKillSlot", "luksRemoveKey", "reencrypt");
      case "umount" ->
          Commands.hasFlag(command, "-a", "--all", "-f", "--force")
              || Places.isSystemPath(Commands.verb(command));
      case "mount" ->
          command.arguments().stream().anyMatch(word -> word.text().contains("remount"));
      case "wipefs" -> Commands.hasFlag(command, "-a") && hasUnknownTarget(command);
      case "mkfs", "mke2fs", "mkswap", "blkdiscard" -> hasUnknownTarget(command);
      default ->
          (command.program().startsWith("mkfs.") || WipeDisk.wipesItsOperand(command))
              && hasUnknownTarget(command);
    };
  }

  private static boolean namesSnapshot(Command command) {
    return command.operands().stream().anyMatch(operand -> operand.text().contains("@"));
  }

  private static boolean hasUnknownTarget(Command command) {
    boolean unknown = false;
    for (Argument operand : command.operands()) {
      if (Places.isDisk(operand.text()) || operand.text().endsWith(".img")) {
        return false;
      }
      unknown |= !operand.known() || operand.text().startsWith("/dev/");
    }
    return unknown;
  }
}
