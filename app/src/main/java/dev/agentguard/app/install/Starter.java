package dev.agentguard.app.install;

import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.agentguard.app.machine.Build;
import dev.agentguard.engine.catalog.Catalog;
import dev.agentguard.engine.config.ConfigSchema;
import java.io.IOException;

/** A new configuration file, and the schema that gives it completion in an editor. */
public final class Starter {
  private Starter() {}

  /** The text of a new file, without a schema. */
  public static String text() {
    return Build.resource("starter.yml");
  }

  /** The first line of a file, which names its schema by a relative path. */
  public static String schemaLine(String path) {
    return "# yaml-language-server: $schema=" + path;
  }

  /** The schema, as the text of a file. */
  public static String schema(Catalog catalog) throws IOException {
    DefaultPrettyPrinter printer =
        new DefaultPrettyPrinter().withObjectIndenter(new DefaultIndenter(" ", "\n"));
    return new ObjectMapper().writer(printer).writeValueAsString(ConfigSchema.of(catalog)) + "\n";
  }
}
