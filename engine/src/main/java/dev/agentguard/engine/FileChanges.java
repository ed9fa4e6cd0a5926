package dev.agentguard.engine;

import dev.agentguard.api.Context;
import dev.agentguard.api.FileAccess;
import dev.agentguard.api.FileChange;
import dev.agentguard.api.ToolCall;
import dev.agentguard.engine.json.Fields;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Works out the text of the files that a call writes. */
final class FileChanges {

  private FileChanges() {}

  /** The changes of a call that has yet to run. */
  static List<FileChange> of(ToolCall call, Context context) {
    List<FileChange> changes = new ArrayList<>();
    Fields input = new Fields(call.input());
    for (FileAccess file : context.effectsOf(call).files()) {
      if (file.kind() != FileAccess.Kind.WRITE) {
        continue;
      }
      switch (call.tool()) {
        case "Write" ->
            changes.add(
                new FileChange(
                    file,
                    textOf(file.path().text(), context).orElse(""),
                    input.text("content"),
                    true));
        case "Edit" -> changes.addAll(edited(file, List.of(input), context));
        case "MultiEdit" -> changes.addAll(edited(file, input.objects("edits"), context));
        case "NotebookEdit" ->
            changes.add(new FileChange(file, "", input.text("new_source"), false));
        default -> {
          if (!file.text().isEmpty()) {
            changes.add(new FileChange(file, "", file.text(), false));
          }
        }
      }
    }
    return List.copyOf(changes);
  }

  private static List<FileChange> edited(FileAccess file, List<Fields> edits, Context context) {
    // The client shows the model a file with CRLF as if it had none.
    String before = textOf(file.path().text(), context).orElse("").replace("\r\n", "\n");
    String after = before;
    for (Fields edit : edits) {
      String old = edit.text("old_string").replace("\r\n", "\n");
      int at = old.isEmpty() ? -1 : after.indexOf(old);
      if (at < 0) {
        return edits.stream()
            .map(
                each ->
                    new FileChange(file, each.text("old_string"), each.text("new_string"), false))
            .toList();
      }
      String replacement = edit.text("new_string");
      after =
          edit.flag("replace_all")
              ? after.replace(old, replacement)
              : after.substring(0, at) + replacement + after.substring(at + old.length());
    }
    return List.of(new FileChange(file, before, after, true));
  }

  static Optional<String> textOf(String path, Context context) {
    try {
      return context.textOf(Path.of(path));
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }
}
