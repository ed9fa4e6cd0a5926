package dev.agentguard.app.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.agentguard.app.endpoint.Endpoint;
import dev.agentguard.app.hook.Hook;
import dev.agentguard.app.machine.Environment;
import dev.agentguard.app.protocol.Payload;
import dev.agentguard.engine.json.Json;
import java.io.IOException;
import java.net.Socket;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * One connection. The client sends the secret that it knows and either a request or its jar; the
 * server proves itself in turn; and only then do the client's folders and its payload follow.
 */
final class Conversation implements Runnable {
  private static final int KNOCK_PATIENCE_MILLIS = 2000;
  private static final int PAYLOAD_PATIENCE_MILLIS = 25_000;

  /** What the launcher sends of its environment, in this order. */
  private static final List<String> VARIABLES =
      List.of(
          "HOME",
          "TMPDIR",
          "CLAUDE_PROJECT_DIR",
          "CLAUDE_CODE_ENTRYPOINT",
          "CLAUDE_CONFIG_DIR",
          "XDG_CONFIG_HOME",
          "PATH",
          "AGENTGUARD_LOG");

  private final Socket socket;
  private final Endpoint endpoint;
  private final Hook hook;
  private final Life life;

  Conversation(Socket socket, Endpoint endpoint, Hook hook, Life life) {
    this.socket = socket;
    this.endpoint = endpoint;
    this.hook = hook;
    this.life = life;
  }

  @Override
  public void run() {
    try (socket) {
      socket.setTcpNoDelay(true);
      socket.setSoTimeout(KNOCK_PATIENCE_MILLIS);
      Request request = new Request(socket.getInputStream(), socket.getOutputStream());
      if (endpoint.admits(request.field())) {
        serve(request, request.field());
      }
    } catch (IOException | InvalidPathException e) {
      // A client that gets no reply judges the event itself.
    }
  }

  private void serve(Request request, String subject) throws IOException {
    if (subject.equals("status") || subject.equals("stop")) {
      send(endpoint.answer() + Json.write(life.status()));
      if (subject.equals("stop")) {
        life.retire();
      }
    } else if (life.runs(Path.of(subject))) {
      send(endpoint.answer());
      socket.setSoTimeout(PAYLOAD_PATIENCE_MILLIS);
      answerHook(request);
    } else {
      life.retire();
    }
  }

  private void answerHook(Request request) throws IOException {
    Path cwd = Path.of(request.field());
    request.startNudging();
    Map<String, String> variables = new HashMap<>();
    for (String name : VARIABLES) {
      variables.put(name, request.field());
    }
    Environment environment = new Environment(variables, cwd);
    Payload payload = Payload.read(request);
    if (request.isBroken()) {
      return;
    }
    if (hook.needsOwnProcess(payload, environment)) {
      // The client keeps only the start of a payload, so it gets the whole back.
      send("yours " + Json.write(payload.fields().map()) + "\n");
      request.drain();
      return;
    }
    Hook.Answer answer = hook.answer(payload, environment);
    if (!answer.server()) {
      life.retire();
    }
    life.noteEvent(request.received());
    try {
      send("ok " + answer.reply() + "\n");
    } finally {
      answer.log().run();
    }
    request.drain();
  }

  private void send(String text) throws IOException {
    socket.getOutputStream().write(text.getBytes(UTF_8));
  }
}
