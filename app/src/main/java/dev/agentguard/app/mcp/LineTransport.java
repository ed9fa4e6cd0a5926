package dev.agentguard.app.mcp;

import dev.agentguard.engine.json.Json;
import io.modelcontextprotocol.json.McpJsonMapper;
import io.modelcontextprotocol.json.TypeRef;
import io.modelcontextprotocol.spec.McpSchema;
import io.modelcontextprotocol.spec.McpServerSession;
import io.modelcontextprotocol.spec.McpServerTransport;
import io.modelcontextprotocol.spec.McpServerTransportProvider;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

/**
 * MCP's stdio transport, on the caller's thread. The SDK's own drops the replies that are pending
 * when stdin closes, and stops reading after one malformed line.
 */
final class LineTransport implements McpServerTransportProvider {
  private final McpJsonMapper json;
  private final PrintWriter out;
  private @Nullable McpServerSession session;

  LineTransport(McpJsonMapper json, PrintWriter out) {
    this.json = json;
    this.out = out;
  }

  /** Answers each message before it reads the next, until either stream is closed. */
  void serve(BufferedReader in) throws IOException {
    for (String line = in.readLine(); line != null && !out.checkError(); line = in.readLine()) {
      if (!line.isBlank()) {
        receive(line);
      }
    }
  }

  private void receive(String line) {
    McpSchema.JSONRPCMessage message;
    try {
      message = McpSchema.deserializeJsonRpcMessage(json, line);
    } catch (com.fasterxml.jackson.core.JsonParseException e) {
      refuse(McpSchema.ErrorCodes.PARSE_ERROR, "The line is not JSON.");
      return;
    } catch (IOException | RuntimeException e) {
      refuse(
          McpSchema.ErrorCodes.INVALID_REQUEST,
          "The line is not one JSON-RPC message, or is too long.");
      return;
    }
    // Not block(): the SDK holds a request back until the client has finished its handshake.
    Objects.requireNonNull(session).handle(message).onErrorComplete().subscribe();
  }

  /** The SDK's type for a response has no room for the null id that JSON-RPC asks for here. */
  private void refuse(int code, String cause) {
    send(
        "{\"jsonrpc\":\"2.0\",\"id\":null,\"error\":"
            + Json.write(Json.object("code", code, "message", cause))
            + "}");
  }

  private void send(String line) {
    out.print(line + "\n");
    out.flush();
  }

  @Override
  public void setSessionFactory(McpServerSession.Factory factory) {
    session = factory.create(new Outbound());
  }

  @Override
  public Mono<Void> notifyClients(String method, Object params) {
    return Objects.requireNonNull(session).sendNotification(method, params);
  }

  @Override
  public Mono<Void> closeGracefully() {
    return Mono.empty();
  }

  private final class Outbound implements McpServerTransport {
    @Override
    public Mono<Void> sendMessage(McpSchema.JSONRPCMessage message) {
      return Mono.fromCallable(() -> json.writeValueAsString(message))
          .doOnNext(LineTransport.this::send)
          .then();
    }

    @Override
    public <T> T unmarshalFrom(Object data, TypeRef<T> type) {
      return json.convertValue(data, type);
    }

    @Override
    public Mono<Void> closeGracefully() {
      return Mono.empty();
    }
  }
}
