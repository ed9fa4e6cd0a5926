package dev.agentguard.engine;

import dev.agentguard.api.Effects;
import dev.agentguard.api.FileAccess;
import dev.agentguard.api.FileChange;
import dev.agentguard.api.ToolCall;
import dev.agentguard.engine.files.TextFile;
import dev.agentguard.engine.json.Fields;
import java.io.File;
import java.util.ArrayList;
import java.util.List;

/** Works out the text of the files that a call writes. */
final class FileChanges {
  private static final int LARGEST_FILE = 8 << 20;

  private FileChanges() {}

  /** The changes of a call that has yet to run. */
  static List<FileChange> of(ToolCall call, Effects effects) {
    List<FileChange> changes = new ArrayList<>();
    Fields input = new Fields(call.input());
    for (FileAccess file : effects.files()) {
      if (file.kind() != FileAccess.Kind.WRITE) {
        continue;
      }
      switch (call.tool()) {
        case "Write" -> changes.add(new FileChange(file, onDisk(file), input.text("content")));
        case "Edit" -> changes.addAll(edited(file, List.of(input)));
        case "MultiEdit" -> changes.addAll(edited(file, input.objects("edits")));
        case "NotebookEdit" -> changes.add(new FileChange(file, "", input.text("new_source")));
        default -> {
          if (!file.text().isEmpty()) {
            changes.add(new FileChange(file, "", file.text()));
          }
        }
      }
    }
    return List.copyOf(changes);
  }

  private static List<FileChange> edited(FileAccess file, List<Fields> edits) {
    // The client shows the model a file with CRLF as if it had none.
    String before = onDisk(file).replace("\r\n", "\n");
    String after = before;
    for (Fields edit : edits) {
      String old = edit.text("old_string").replace("\r\n", "\n");
      int at = old.isEmpty() ? -1 : after.indexOf(old);
      if (at < 0) {
        return edits.stream()
            .map(each -> new FileChange(file, each.text("old_string"), each.text("new_string")))
            .toList();
      }
      String replacement = edit.text("new_string");
      after =
          edit.flag("replace_all")
              ? after.replace(old, replacement)
              : after.substring(0, at) + replacement + after.substring(at + old.length());
    }
    return List.of(new FileChange(file, before, after));
  }

  private static String onDisk(FileAccess file) {
    return TextFile.head(new File(file.path().text()), LARGEST_FILE);
  }
}
