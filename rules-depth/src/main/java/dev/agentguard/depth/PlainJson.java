package dev.agentguard.depth;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** JSON as maps and lists, read leniently: what is missing or malformed is empty. */
final class PlainJson {
  private static final ObjectMapper MAPPER = new ObjectMapper();

  private PlainJson() {}

  static String write(Object value) {
    return MAPPER.valueToTree(value).toString();
  }

  /** The first value in a text. */
  static Object read(String text) {
    try {
      return Objects.requireNonNullElse(MAPPER.readValue(text, Object.class), "");
    } catch (IOException e) {
      return "";
    }
  }

  static Object field(Object object, String name) {
    return object instanceof Map<?, ?> map ? Objects.requireNonNullElse(map.get(name), "") : "";
  }

  static String text(Object object, String name) {
    return field(object, name) instanceof String text ? text : "";
  }

  static List<?> items(Object object, String name) {
    return field(object, name) instanceof List<?> items
        ? items.stream().filter(Objects::nonNull).toList()
        : List.of();
  }
}
