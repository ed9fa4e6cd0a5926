package dev.agentguard.engine.shell;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What an expression of inline code is known to be. */
sealed interface Value {
  Value UNKNOWN = new Name("…");

  /** A string or a path, which may have unknown parts. */
  record Text(String text) implements Value {}

  /** A dotted name whose value is not known: a module, a function or a variable. */
  record Name(String name) implements Value {}

  /** A loop's variable, which is each of these in turn. */
  record Each(List<Value> values) implements Value {}

  /** A list, an object, or the arguments of a call. */
  record Items(List<Value> values, Map<String, Value> named) implements Value {
    Value at(int index) {
      return index < values.size() ? values.get(index) : UNKNOWN;
    }

    /** An option, given by keyword or in an object. */
    @Nullable Value option(String name) {
      for (Value value : values) {
        if (value instanceof Items object && object.named().containsKey(name)) {
          return object.named().get(name);
        }
      }
      return named.get(name);
    }

    /** Whether an option is given, and may be true. */
    boolean enables(String name) {
      Value value = option(name);
      return value != null
          && !(value instanceof Name word && word.name().equalsIgnoreCase("false"));
    }

    /** The argument at a position, or else under one of these keywords. */
    Value argument(int index, String... keywords) {
      for (String keyword : keywords) {
        Value value = named.get(keyword);
        if (value != null) {
          return value;
        }
      }
      return at(index);
    }

    /** The values, with those of any list in its place. */
    List<Value> flat() {
      List<Value> flat = new ArrayList<>();
      for (Value value : values) {
        flat.addAll(value instanceof Items list ? list.values() : List.of(value));
      }
      return flat;
    }
  }
}
