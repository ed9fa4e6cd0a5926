package dev.agentguard.app;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;

/** How a command ended. */
public record Run(int status, String out, String err) {
  private static final ObjectMapper STRICT =
      new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  /** The output, which must be nothing or one JSON value, of a command that succeeded. */
  public JsonNode json() throws IOException {
    assertThat(status).as(out + err).isZero();
    return STRICT.readTree(out);
  }

  /** What a hook's reply says about a tool call; empty when it has no objection. */
  public String permission() throws IOException {
    return json().at("/hookSpecificOutput/permissionDecision").asText();
  }

  /** What a hook's reply tells the user. */
  public String notice() throws IOException {
    return json().path("systemMessage").asText();
  }
}
