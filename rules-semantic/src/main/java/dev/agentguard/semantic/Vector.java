package dev.agentguard.semantic;

import java.util.List;

/** A point in the model's space. */
final class Vector {
  private final float[] values;

  Vector(float[] values) {
    this.values = values;
  }

  /** The mean of some vectors, of which there is at least one. */
  static Vector mean(List<Vector> vectors) {
    float[] mean = new float[vectors.get(0).values.length];
    for (Vector vector : vectors) {
      for (int i = 0; i < mean.length; i++) {
        mean[i] += vector.values[i] / vectors.size();
      }
    }
    return new Vector(mean);
  }

  /** The highest value of each dimension. */
  static Vector max(List<Vector> vectors) {
    float[] max = vectors.get(0).values.clone();
    for (Vector vector : vectors) {
      for (int i = 0; i < max.length; i++) {
        max[i] = Math.max(max[i], vector.values[i]);
      }
    }
    return new Vector(max);
  }

  double length() {
    return Math.sqrt(dot(this));
  }

  /** The same direction at length 1. */
  Vector unit() {
    float length = (float) Math.max(length(), 1e-12);
    float[] unit = values.clone();
    for (int i = 0; i < unit.length; i++) {
      unit[i] /= length;
    }
    return new Vector(unit);
  }

  /** For unit vectors, this is the cosine. */
  double dot(Vector other) {
    double sum = 0;
    for (int i = 0; i < values.length; i++) {
      sum += values[i] * other.values[i];
    }
    return sum;
  }

  /** The mean cosine to the nearest few of some unit vectors, or 0 if there are none. */
  double nearness(List<Vector> others, int few) {
    return others.stream()
        .mapToDouble(this::dot)
        .sorted()
        .skip(Math.max(0, others.size() - few))
        .average()
        .orElse(0);
  }
}
