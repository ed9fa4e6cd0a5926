package dev.agentguard.app.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.agentguard.app.endpoint.Endpoint;
import dev.agentguard.engine.json.Fields;
import dev.agentguard.engine.json.Json;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.IntFunction;

/** A scripted Messages API on loopback. A turn of the script is a text, or a tool call's map. */
final class MockApi implements AutoCloseable {
  private final HttpServer server;
  private final IntFunction<Object> script;
  private final List<String> requests = new CopyOnWriteArrayList<>();

  MockApi(IntFunction<Object> script) throws IOException {
    this.script = script;
    this.server = HttpServer.create(Endpoint.address(0), 0);
    server.createContext("/", this::handle);
    server.start();
  }

  String url() {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  /** The messages that the model was sent for each of its turns, as JSON. */
  List<String> requests() {
    return requests;
  }

  @Override
  public void close() {
    server.stop(0);
  }

  private void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      byte[] body = exchange.getRequestBody().readAllBytes();
      if (!"/v1/messages".equals(exchange.getRequestURI().getPath())) {
        exchange.sendResponseHeaders(404, -1);
        return;
      }
      Fields request = Json.read(body);
      Object turn = "Done.";
      // A request without tools is one of the client's own side queries.
      if (!request.items("tools").isEmpty()) {
        turn = script.apply(requests.size());
        requests.add(Json.write(request.items("messages")));
      }
      exchange.getResponseHeaders().add("content-type", "text/event-stream");
      exchange.sendResponseHeaders(200, 0);
      exchange.getResponseBody().write(stream(request.text("model"), turn).getBytes(UTF_8));
    }
  }

  private static String stream(String model, Object turn) {
    String id = UUID.randomUUID().toString();
    Object usage = Json.object("input_tokens", 10, "output_tokens", 10);
    boolean text = turn instanceof String;
    Fields call = Fields.of(turn);
    Object block =
        text
            ? Json.object("type", "text", "text", "")
            : Json.object(
                "type",
                "tool_use",
                "id",
                "toolu_" + id,
                "name",
                call.text("tool"),
                "input",
                Map.of());
    Object delta =
        text
            ? Json.object("type", "text_delta", "text", turn)
            : Json.object(
                "type", "input_json_delta", "partial_json", Json.write(call.object("input").map()));
    Object message =
        Json.object(
            "id",
            "msg_" + id,
            "type",
            "message",
            "role",
            "assistant",
            "model",
            model,
            "content",
            List.of(),
            "usage",
            usage);
    return event("message_start", "message", message)
        + event("content_block_start", "index", 0, "content_block", block)
        + event("content_block_delta", "index", 0, "delta", delta)
        + event("content_block_stop", "index", 0)
        + event(
            "message_delta",
            "delta",
            Map.of("stop_reason", text ? "end_turn" : "tool_use"),
            "usage",
            usage)
        + event("message_stop");
  }

  private static String event(String type, Object... fields) {
    Map<String, Object> data = Json.object(fields);
    data.put("type", type);
    return "event: " + type + "\ndata: " + Json.write(data) + "\n\n";
  }
}
