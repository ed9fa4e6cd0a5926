package dev.agentguard.engine.shell;

import dev.agentguard.api.Argument;
import dev.agentguard.api.Effects;
import dev.agentguard.api.FileAccess;
import dev.agentguard.api.ToolCall;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Works out what a tool call would do, without touching the disk. Any thread may call it. */
public final class EffectsReader {
  private EffectsReader() {}

  /**
   * Reads a call. A command with a syntax error is read as far as it can be.
   *
   * @throws LimitExceeded if the command nests too deeply or expands to too much
   */
  public static Effects read(ToolCall call, Surroundings surroundings) {
    return switch (call.tool()) {
      case "Bash", "Monitor", "PowerShell" -> command(call, surroundings);
      case "Read" -> file(FileAccess.Kind.READ, text(call, "file_path"), false, surroundings);
      case "Write", "Edit", "MultiEdit" ->
          file(FileAccess.Kind.WRITE, text(call, "file_path"), false, surroundings);
      case "NotebookEdit" ->
          file(FileAccess.Kind.WRITE, text(call, "notebook_path"), false, surroundings);
      case "Grep" -> search(text(call, "path"), text(call, "glob"), surroundings);
      case "Glob" -> search(text(call, "path"), "", surroundings);
      case "WebFetch" -> fetch(text(call, "url").strip());
      default -> Effects.NONE;
    };
  }

  private static Effects command(ToolCall call, Surroundings surroundings) {
    String command = text(call, "command");
    Ledger ledger = new Ledger(surroundings, command.length());
    if (call.tool().equals("PowerShell")) {
      new PowerShell(ledger, ledger.start()).run(command);
    } else {
      new Shell(ledger, ledger.start(), null).run(command, Streams.NONE);
    }
    return ledger.effects();
  }

  private static Effects search(String path, String glob, Surroundings surroundings) {
    String root = path.isEmpty() ? "." : path;
    Effects whole = file(FileAccess.Kind.READ, root, true, surroundings);
    if (glob.isEmpty() || glob.startsWith("!")) {
      return whole;
    }
    List<FileAccess> files = new ArrayList<>(whole.files());
    files.addAll(file(FileAccess.Kind.READ, root + "/**/" + glob, false, surroundings).files());
    return new Effects(List.of(), files, List.of(), List.of());
  }

  private static Effects file(
      FileAccess.Kind kind, String path, boolean recursive, Surroundings surroundings) {
    if (path.isEmpty()) {
      return Effects.NONE;
    }
    boolean fromHome = path.equals("~") || path.startsWith("~/");
    String full = fromHome ? Ledger.text(surroundings.home()) + path.substring(1) : path;
    String resolved =
        Site.local(surroundings)
            .resolve(full.startsWith(":\\", 1) ? full.replace('\\', '/') : full);
    FileAccess access =
        new FileAccess(
            kind, new Argument(resolved, true), recursive, false, "", Optional.empty(), false);
    return new Effects(List.of(), List.of(access), List.of(), List.of());
  }

  private static Effects fetch(String url) {
    return url.isEmpty()
        ? Effects.NONE
        : new Effects(
            List.of(),
            List.of(),
            List.of(),
            List.of(new Argument(Urls.complete(url, "https"), true)));
  }

  private static String text(ToolCall call, String field) {
    return call.input().get(field) instanceof String text ? Unknowns.clean(text) : "";
  }
}
