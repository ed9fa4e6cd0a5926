package dev.agentguard.safety.self;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What one of Claude Code's settings files means for the guard.
 *
 * @param valid whether it is JSON; the client ignores a file that is not
 * @param disablesAll whether it switches all hooks off
 * @param entries each hook group, plugin and variable that names agentguard
 */
record HookSettings(boolean valid, boolean disablesAll, Set<String> entries) {
  private static final int LARGEST = 4 << 20;
  private static final Pattern SWITCH =
      Pattern.compile("(?i)(disableAllHooks|allowManagedHooksOnly)\\W{1,12}true");

  /** Whether a text, of any language, switches all hooks off. */
  static boolean switchesOff(String text) {
    return SWITCH.matcher(text).find();
  }

  /** A file as it is on disk. One that is missing or unreadable has no settings. */
  static HookSettings read(File file) {
    try (InputStream input =
        file.isFile() ? new FileInputStream(file) : InputStream.nullInputStream()) {
      // Without its zero bytes, UTF-16 reads well enough.
      return of(
          new String(input.readNBytes(LARGEST), UTF_8).replace("\0", "").replace("\uFFFD", ""));
    } catch (IOException e) {
      return of("");
    }
  }

  static HookSettings of(String text) {
    try (JsonParser parser = new JsonFactory().createParser(text.replace("\uFEFF", ""))) {
      Object value = parser.nextToken() == null ? Map.of() : value(parser);
      if (value instanceof Map<?, ?> settings && parser.nextToken() == null) {
        return new HookSettings(
            true,
            "true".equals(settings.get("disableAllHooks"))
                || "true".equals(settings.get("allowManagedHooksOnly")),
            entriesOf(settings));
      }
    } catch (IOException e) {
      // It is judged by its words below.
    }
    return new HookSettings(false, switchesOff(text), namesUs(text) ? Set.of(text) : Set.of());
  }

  static boolean namesUs(Object value) {
    return String.valueOf(value).toLowerCase(Locale.ROOT).contains("agentguard");
  }

  private static Set<String> entriesOf(Map<?, ?> settings) {
    Set<String> entries = new HashSet<>();
    for (String section : List.of("hooks", "enabledPlugins", "env")) {
      if (settings.get(section) instanceof Map<?, ?> members) {
        members.forEach((name, value) -> addEntries(entries, section + " " + name, value));
      }
    }
    entries.removeIf(entry -> !namesUs(entry));
    return entries;
  }

  private static void addEntries(Set<String> entries, String place, @Nullable Object value) {
    if (value instanceof List<?> items) {
      items.forEach(item -> addEntries(entries, place, item));
    } else if (value instanceof Map<?, ?> group && group.get("hooks") instanceof List<?> hooks) {
      addEntries(entries, place + " " + group.get("matcher"), hooks);
    } else {
      entries.add(place + " " + value);
    }
  }

  /** Objects have their keys in order, and scalars are texts. */
  private static Object value(JsonParser parser) throws IOException {
    if (parser.currentToken() == JsonToken.START_OBJECT) {
      Map<String, Object> object = new TreeMap<>();
      while (parser.nextToken() == JsonToken.FIELD_NAME) {
        String name = parser.currentName();
        parser.nextToken();
        object.put(name, value(parser));
      }
      return object;
    }
    if (parser.currentToken() == JsonToken.START_ARRAY) {
      List<Object> items = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        items.add(value(parser));
      }
      return items;
    }
    return parser.getText();
  }
}
