package dev.agentguard.engine;

import dev.agentguard.api.Context;
import dev.agentguard.api.FileAccess;
import dev.agentguard.api.FileChange;
import dev.agentguard.api.ToolCall;
import dev.agentguard.engine.json.Fields;
import dev.agentguard.engine.transcript.History;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Works out what the edits of a turn have come to, file by file. */
record TurnChanges(Context context) {
  /** Each edited file that is still there, as it was before the first edit and as it is now. */
  List<FileChange> of(List<History.Edit> edits) {
    Map<String, List<History.Edit>> byFile = new LinkedHashMap<>();
    Map<String, FileAccess> files = new HashMap<>();
    for (History.Edit edit : edits) {
      for (FileAccess file : context.effectsOf(edit.call()).files()) {
        if (file.kind() == FileAccess.Kind.WRITE
            && file.path().known()
            && !edit.call().tool().equals("NotebookEdit")) {
          files.putIfAbsent(file.path().text(), file);
          byFile.computeIfAbsent(file.path().text(), path -> new ArrayList<>()).add(edit);
        }
      }
    }
    List<FileChange> changes = new ArrayList<>();
    byFile.forEach(
        (path, its) -> {
          Optional<String> now = FileChanges.textOf(path, context).map(TurnChanges::plain);
          Optional<String> before =
              now.flatMap(
                  text ->
                      its.get(0).original().map(TurnChanges::plain).or(() -> undone(text, its)));
          if (now.isPresent() && before.isPresent() && !before.equals(now)) {
            changes.add(
                new FileChange(
                    Objects.requireNonNull(files.get(path)), before.get(), now.get(), true));
          }
        });
    return List.copyOf(changes);
  }

  /** Takes the edits back, last first. A Write is taken to have made the file. */
  private static Optional<String> undone(String now, List<History.Edit> edits) {
    String text = now;
    for (int i = edits.size() - 1; i >= 0; i--) {
      ToolCall call = edits.get(i).call();
      Fields input = new Fields(call.input());
      if (call.tool().equals("Write")) {
        return Optional.of("");
      }
      List<Fields> pieces =
          call.tool().equals("MultiEdit") ? input.objects("edits") : List.of(input);
      for (int j = pieces.size() - 1; j >= 0; j--) {
        String added = plain(pieces.get(j).text("new_string"));
        int at = text.indexOf(added);
        if (at >= 0) {
          text =
              text.substring(0, at)
                  + plain(pieces.get(j).text("old_string"))
                  + text.substring(at + added.length());
        }
      }
    }
    return Optional.of(text);
  }

  private static String plain(String text) {
    return text.replace("\r\n", "\n");
  }
}
