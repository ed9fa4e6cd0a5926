package dev.agentguard.app.semantic;

import dev.agentguard.depth.SemanticLayer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A layer without a model, for the tests of the commands. It finds only a long prompt complex. */
public final class WordCountLayer implements SemanticLayer.Provider {
  @Override
  public SemanticLayer open(Path model, Path natives, Path anchors) throws IOException {
    if (!Files.readString(model.resolve("model.onnx")).startsWith("weights")) {
      throw new IOException("the model cannot be read");
    }
    return (prompt, parts, answer) ->
        new SemanticLayer.Reading(
            5.0 * String.join(" ", prompt).split(" ", -1).length, answer.size(), parts);
  }
}
