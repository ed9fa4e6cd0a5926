package dev.agentguard.depth;

import java.util.List;

/**
 * A score and the axes behind it.
 *
 * @param value from 0 to 100
 * @param axes its parts
 */
public record Score(int value, List<Axis> axes) {
  /** Copies the axes. */
  public Score {
    axes = List.copyOf(axes);
  }

  static Score of(double points, List<Axis> axes) {
    return new Score((int) Math.min(100, Math.round(points)), axes);
  }
}
