package dev.agentguard.app.client;

import static org.assertj.core.api.Assertions.assertThat;

import dev.agentguard.app.Run;
import dev.agentguard.app.Sandbox;
import dev.agentguard.app.protocol.Arrivals;
import dev.agentguard.engine.json.Fields;
import dev.agentguard.engine.json.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Installs the archive as a plugin of the real client. */
class PluginIT {
  @RegisterExtension final Sandbox box = new Sandbox();
  private final Client client = new Client(box);
  private Path plugin;

  @BeforeEach
  void unpack() throws IOException {
    Client.require();
    plugin = box.unpack(box.root().resolve("my plugins"));
  }

  @Test
  void itIsValidAndHasEveryEvent() throws IOException {
    for (Path target : List.of(plugin, plugin.resolve(".claude-plugin/plugin.json"))) {
      assertThat(claude("plugin", "validate", target))
          .contains("Validation passed")
          .doesNotContainIgnoringCase("warning");
    }
    Fields hooks =
        Json.read(Files.readAllBytes(plugin.resolve("hooks/hooks.json"))).object("hooks");
    assertThat(hooks.map()).containsOnlyKeys(Arrivals.eventNames());
    Arrivals.eventNames()
        .forEach(
            event ->
                assertThat(hooks.objects(event).get(0).objects("hooks").get(0).number("timeout"))
                    .isEqualTo(Arrivals.timeoutOf(event)));
  }

  @Test
  void aRuleFiresOnceWhetherOrNotItIsInstalledBothWays() throws IOException {
    claude("plugin", "marketplace", "add", plugin);
    claude("plugin", "install", "agentguard@agentguard");
    assertThat(box.call("doctor").out()).contains("registered by the plugin");
    assertThat(blocksAfterASession()).isEqualTo(1);
    assertThat(box.launch("install").status()).isZero();
    assertThat(blocksAfterASession()).isEqualTo(2);
  }

  private int blocksAfterASession() throws IOException {
    Client.Session session =
        client.converse("Go on.", turn -> turn == 0 ? Client.bash("rm -rf .git") : "Done.");
    assertThat(session.requests().get(1)).contains("agentguard (files/delete-vital)");
    return box.call("stats", "--json").json().at("/verdicts/block").asInt();
  }

  private String claude(Object... arguments) throws IOException {
    try (MockApi api = new MockApi(turn -> "Done.")) {
      client.confine(api);
      Run run =
          box.run(
              new byte[0],
              Stream.concat(Stream.of(Client.PROGRAM), Stream.of(arguments)).toArray());
      assertThat(run.status()).as(run.out() + run.err()).isZero();
      return run.out() + run.err();
    }
  }
}
