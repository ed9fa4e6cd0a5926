package dev.agentguard.semantic;

import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtSession;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Turns text into a vector, as sentence-transformers does, but reads long text to its end. */
final class Embedder {
  private static final int REMEMBERED = 1024;

  private final OrtEnvironment runtime;
  private final OrtSession session;
  private final Tokenizer tokenizer;
  private final ModelConfig config;
  private final Map<String, Vector> recent = new ConcurrentHashMap<>();

  private Embedder(
      OrtEnvironment runtime, OrtSession session, Tokenizer tokenizer, ModelConfig config) {
    this.runtime = runtime;
    this.session = session;
    this.tokenizer = tokenizer;
    this.config = config;
  }

  static Embedder open(Path model, Path natives) throws IOException {
    ModelConfig config = ModelConfig.read(model);
    try {
      OrtEnvironment runtime = Natives.load(natives);
      Tokenizer tokenizer = new Tokenizer(model.resolve("tokenizer.json"), config.maxTokens());
      try (OrtSession.SessionOptions options = new OrtSession.SessionOptions()) {
        // Texts run side by side instead, so no thread of the runtime spins while idle.
        options.setIntraOpNumThreads(1);
        options.setCPUArenaAllocator(false);
        OrtSession session = runtime.createSession(model.resolve("model.onnx").toString(), options);
        return new Embedder(runtime, session, tokenizer, config);
      }
    } catch (OrtException | RuntimeException e) {
      throw new IOException("the model cannot be read: " + e.getMessage(), e);
    }
  }

  /** The model's vector for a text; for a long one, the mean over its windows. */
  Vector embed(String text) {
    String cased = config.lowerCase() ? text.toLowerCase(Locale.ROOT) : text;
    Vector mean = Vector.mean(tokenizer.windows(cased.strip()).stream().map(this::run).toList());
    return config.normalises() ? mean.unit() : mean;
  }

  /** The unit vector of a text. A retry repeats the turn's text, so recent ones are kept. */
  Vector direction(String text) {
    Vector known = recent.get(text);
    if (known == null) {
      known = embed(text).unit();
      if (recent.size() >= REMEMBERED) {
        recent.clear();
      }
      recent.put(text, known);
    }
    return known;
  }

  /** One window at a time: in a quantised model, texts of one batch change each other's vectors. */
  private Vector run(long[] ids) {
    long[] ones = new long[ids.length];
    Arrays.fill(ones, 1);
    try (OnnxTensor tokens = tensor(ids);
        OnnxTensor mask = tensor(ones);
        OnnxTensor types = tensor(new long[ids.length])) {
      Map<String, OnnxTensor> inputs =
          new HashMap<>(
              Map.of("input_ids", tokens, "attention_mask", mask, "token_type_ids", types));
      inputs.keySet().retainAll(session.getInputNames());
      try (OrtSession.Result result = session.run(inputs)) {
        if (!(result.get(0).getValue() instanceof float[][][] states)) {
          throw new IllegalStateException(
              "the model's first output is not a vector for each token");
        }
        return pool(Arrays.stream(states[0]).map(Vector::new).toList());
      }
    } catch (OrtException e) {
      throw new IllegalStateException("the model failed with " + e.getCode(), e);
    }
  }

  private OnnxTensor tensor(long[] row) throws OrtException {
    return OnnxTensor.createTensor(runtime, new long[][] {row});
  }

  private Vector pool(List<Vector> tokens) {
    return switch (config.pooling()) {
      case MEAN -> Vector.mean(tokens);
      case CLS -> tokens.get(0);
      case MAX -> Vector.max(tokens);
    };
  }
}
