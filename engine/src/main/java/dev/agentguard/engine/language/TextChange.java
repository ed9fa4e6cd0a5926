package dev.agentguard.engine.language;

import dev.agentguard.api.FileAccess;
import dev.agentguard.api.FileChange;
import dev.agentguard.api.PostToolUse;
import dev.agentguard.engine.json.Fields;
import java.util.List;
import java.util.function.Predicate;

/** A piece of a file before and after a call. */
record TextChange(String before, String after) {

  /** What a call is known to change. Of a shell command, that is the text which it spells out. */
  static List<TextChange> of(Scene scene, Predicate<FileAccess> concerned) {
    Fields input = new Fields(scene.call().input());
    return switch (scene.call().tool()) {
      case "Edit" -> List.of(edit(input));
      case "MultiEdit" -> input.objects("edits").stream().map(TextChange::edit).toList();
      case "NotebookEdit" -> List.of(new TextChange("", input.text("new_source")));
      case "Write" -> List.of(new TextChange(overwritten(scene), input.text("content")));
      default ->
          scene.effects().files().stream()
              .filter(access -> !access.text().isEmpty() && concerned.test(access))
              .map(access -> new TextChange("", access.text()))
              .toList();
    };
  }

  /** The change that undoes this one. */
  TextChange reversed() {
    return new TextChange(/* before= */ after, /* after= */ before);
  }

  private static TextChange edit(Fields edit) {
    return new TextChange(edit.text("old_string"), edit.text("new_string"));
  }

  private static String overwritten(Scene scene) {
    if (!scene.isCurrent() || scene.effects().files().isEmpty()) {
      return "";
    }
    if (scene.event() instanceof PostToolUse use) {
      return Fields.of(use.response()).text("originalFile");
    }
    return scene.context().changesOf(scene.call()).stream()
        .findFirst()
        .map(FileChange::before)
        .orElse("");
  }
}
