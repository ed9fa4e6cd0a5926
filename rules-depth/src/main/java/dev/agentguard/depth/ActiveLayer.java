package dev.agentguard.depth;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The semantic layer of this process. Until one is set, structure alone decides. */
public final class ActiveLayer {
  private static volatile @Nullable SemanticLayer layer;

  private ActiveLayer() {}

  /** Has every later assessment use a layer. */
  public static void set(SemanticLayer loaded) {
    layer = loaded;
  }

  /** Goes back to structure alone. */
  public static void clear() {
    layer = null;
  }

  static Optional<SemanticLayer> get() {
    return Optional.ofNullable(layer);
  }
}
