package dev.agentguard.app.mcp;

import dev.agentguard.engine.json.Fields;
import dev.agentguard.engine.yaml.Suggestions;
import io.modelcontextprotocol.json.schema.JsonSchemaValidator;
import io.modelcontextprotocol.json.schema.JsonSchemaValidator.ValidationResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Checks an object's own fields, which spares the jar a full validator of 500 classes. */
final class FlatSchemas implements JsonSchemaValidator {
  @Override
  public ValidationResponse validate(Map<String, Object> schema, Object value) {
    Fields shape = new Fields(schema);
    Fields properties = shape.object("properties");
    Map<String, Object> given = Fields.of(value).map();
    List<String> problems = new ArrayList<>();
    for (Object name : shape.items("required")) {
      if (given.get(name.toString()) == null) {
        problems.add(name + " is missing");
      }
    }
    given.forEach(
        (name, field) -> {
          if (!properties.map().containsKey(name)) {
            problems.add(Suggestions.unknown("field", name, properties.map().keySet()));
          } else if (properties.object(name).text("type").equals("string")
              && field != null
              && !(field instanceof String)) {
            problems.add(name + " must be a string");
          }
        });
    return problems.isEmpty()
        ? ValidationResponse.asValid(null)
        : ValidationResponse.asInvalid(String.join("; ", problems));
  }
}
