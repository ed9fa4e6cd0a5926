package dev.agentguard.engine.json;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A JSON object, read leniently: a field that is missing or of another type is empty. */
public record Fields(Map<String, Object> map) {
  /** The value as an object. */
  @SuppressWarnings("unchecked") // The keys of a JSON object are strings.
  public static Fields of(@Nullable Object value) {
    return new Fields(value instanceof Map ? (Map<String, Object>) value : Map.of());
  }

  /** A string, or an empty one. */
  public String text(String name) {
    return map.get(name) instanceof String text ? text : "";
  }

  /** Whether the field is {@code true}. */
  public boolean flag(String name) {
    return map.get(name) instanceof Boolean flag && flag;
  }

  /** A whole number, or zero. */
  public long number(String name) {
    return map.get(name) instanceof Number number ? number.longValue() : 0;
  }

  /** Any number, or zero. */
  public double decimal(String name) {
    return map.get(name) instanceof Number number ? number.doubleValue() : 0;
  }

  /** An object, or an empty one. */
  public Fields object(String name) {
    return of(map.get(name));
  }

  /** The objects in an array. */
  public List<Fields> objects(String name) {
    List<Fields> objects = new ArrayList<>();
    for (Object item : items(name)) {
      objects.add(of(item));
    }
    return objects;
  }

  /** An array, or an empty one. */
  public List<?> items(String name) {
    return map.get(name) instanceof List<?> items ? items : List.of();
  }
}
