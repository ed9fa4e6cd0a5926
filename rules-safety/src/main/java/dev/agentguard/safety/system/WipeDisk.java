package dev.agentguard.safety.system;

import dev.agentguard.api.Command;
import dev.agentguard.api.FileAccess;
import dev.agentguard.api.Finding;
import dev.agentguard.api.Level;
import dev.agentguard.api.PreToolUse;
import dev.agentguard.api.Rule;
import dev.agentguard.api.RuleSpec;
import java.util.List;

/** Blocks what destroys the contents of a disk, a partition or a volume. */
final class WipeDisk implements Rule<PreToolUse> {
  static final RuleSpec<PreToolUse> SPEC =
      RuleSpec.of("wipe-disk", PreToolUse.class, options -> new WipeDisk())
          .level(Level.BLOCK)
          .docs(
              "Blocks writing to a block device, and formatting, partitioning or destroying a disk"
                  + " or volume.",
              "Every file on it is lost at once, and a device's name is easy to get wrong.",
              "`dd if=os.img of=/dev/sda`",
              "`mkfs.ext4 disk.img`");

  @Override
  public List<Finding> check(PreToolUse event) {
    for (FileAccess access : event.effects().files()) {
      if (overwritesDisk(access)) {
        return finding(
            "Writing to " + access.path().text() + " would destroy what is on that disk.");
      }
    }
    for (Command command : event.effects().commands()) {
      if (wipes(command) && !Commands.onlyExplains(command)) {
        return finding(command.program() + " would destroy what is on a disk or volume.");
      }
    }
    return List.of();
  }

  private static List<Finding> finding(String message) {
    return List.of(
        Finding.of(message)
            .instead(
                "Work on an image file, or give the user the command to run after checking the"
                    + " device."));
  }

  private static boolean overwritesDisk(FileAccess access) {
    return access.kind() == FileAccess.Kind.WRITE
        && Places.isDisk(access.path().text())
        && !Commands.keepsContent(access)
        && (access.redirection()
            ? !mayBeTerminal(access)
            : access.command().filter(Commands::onlyExplains).isEmpty());
  }

  private static boolean mayBeTerminal(FileAccess access) {
    return access.path().text().startsWith("/dev/$");
  }

  private static boolean wipes(Command command) {
    return switch (command.program()) {
      case "lvremove", "vgremove", "pvremove" -> !Commands.hasFlag(command, "-t");
      case "Format-Volume",
          "Clear-Disk",
          "Remove-Partition",
          "Initialize-Disk",
          "Remove-VirtualDisk" ->
          true;
      case "format", "format.com" ->
          Commands.verb(command).length() == 2 && Commands.verb(command).endsWith(":");
      case "diskutil" ->
          Commands.hasWord(
              command,
              "eraseDisk",
              "eraseVolume",
              "zeroDisk",
              "randomDisk",
              "secureErase",
              "partitionDisk",
              "reformat",
              "deleteContainer",
              "deleteVolume");
      case "asr" -> Commands.hasFlag(command, "--erase");
      case "zpool" -> Commands.hasWord(command, "destroy", "labelclear");
      case "zfs" -> destroysDataset(command);
      default -> wipesItsOperand(command) && namesDisk(command);
    };
  }

  /** A snapshot is not the data itself. */
  private static boolean destroysDataset(Command command) {
    return Commands.verb(command).equals("destroy")
        && !Commands.hasFlag(command, "-n")
        && command.operands().stream().noneMatch(operand -> operand.text().contains("@"));
  }

  /**
   * Whether it destroys what is on the device that it is given, where the shell model shows no
   * write.
   */
  static boolean wipesItsOperand(Command command) {
    return switch (command.program()) {
      case "fdisk", "gdisk", "cfdisk", "cgdisk" ->
          !Commands.hasFlag(command, "-l", "--list", "-x", "-s");
      case "sfdisk" ->
          !Commands.hasFlag(
              command,
              "-l",
              "--list",
              "-d",
              "--dump",
              "-J",
              "--json",
              "-s",
              "-F",
              "-V",
              "--verify",
              "-n",
              "--no-act");
      case "sgdisk" ->
          Commands.hasFlag(
                  command,
                  "-Z",
                  "--zap-all",
                  "-z",
                  "--zap",
                  "-o",
                  "--clear",
                  "-d",
                  "--delete",
                  "-n",
                  "--new",
                  "-R",
                  "--replicate",
                  "-l",
                  "--load-backup")
              && !Commands.hasFlag(command, "-P", "--pretend");
      case "parted" ->
          Commands.hasWord(command, "mklabel", "mktable", "mkpart", "rm", "resizepart");
      case "cryptsetup" -> Commands.hasWord(command, "luksFormat", "erase", "luksErase");
      case "mdadm" -> Commands.hasFlag(command, "--zero-superblock", "--create", "-C");
      case "nvme" -> Commands.hasWord(command, "format", "sanitize", "delete-ns", "write-zeroes");
      case "hdparm" ->
          Commands.hasFlag(
              command, "--security-erase", "--security-erase-enhanced", "--write-sector");
      case "badblocks" -> Commands.hasFlag(command, "-w");
      case "pvcreate",
          "newfs",
          "newfs_apfs",
          "newfs_hfs",
          "newfs_msdos",
          "mkntfs",
          "mkdosfs",
          "wipe",
          "nwipe",
          "scrub" ->
          true;
      default -> false;
    };
  }

  private static boolean namesDisk(Command command) {
    return command.arguments().stream().anyMatch(word -> Places.isDisk(word.text()));
  }
}
