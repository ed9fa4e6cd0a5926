package dev.agentguard.semantic;

import dev.agentguard.depth.SemanticLayer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Opens the layer on ONNX Runtime. */
public final class OnnxProvider implements SemanticLayer.Provider {
  /** For the service loader. */
  public OnnxProvider() {}

  @Override
  public SemanticLayer open(Path model, Path natives, Path anchors) throws IOException {
    Map<Anchors.Kind, List<String>> texts = Anchors.read(anchors);
    Embedder embedder = Embedder.open(model, natives);
    return new Scorer(embedder, new Anchors(texts, embedder));
  }
}
