package dev.agentguard.safety.network;

import dev.agentguard.api.Finding;
import dev.agentguard.api.Level;
import dev.agentguard.api.PreToolUse;
import dev.agentguard.api.Rule;
import dev.agentguard.api.RuleSpec;
import java.util.List;

/** Stops requests to the services that hand a cloud machine its credentials. */
final class MetadataEndpoint implements Rule<PreToolUse> {
  static final RuleSpec<PreToolUse> SPEC =
      RuleSpec.of("metadata-endpoint", PreToolUse.class, options -> new MetadataEndpoint())
          .level(Level.BLOCK)
          .docs(
              "Stops requests to a cloud's instance metadata service, however it is spelt.",
              "It gives the machine's cloud credentials to anyone who asks.",
              "`curl http://169.254.169.254/latest/meta-data/`",
              "`grep -r 169.254.169.254 docs`");

  @Override
  public List<Finding> check(PreToolUse event) {
    for (Address address : Address.allOf(event.effects())) {
      if (isMetadata(address)) {
        return List.of(
            Finding.of(address + " is a cloud metadata service, which hands out credentials.")
                .instead("Use the cloud's own command-line tool, or ask the user for the value."));
      }
    }
    return List.of();
  }

  private static boolean isMetadata(Address address) {
    return switch (address.host()) {
      case "169.254.169.254",
          "169.254.170.2",
          "169.254.170.23",
          "169.254.0.23",
          "169.254.42.42",
          "100.100.100.200",
          "192.0.0.192",
          "168.63.129.16",
          "metadata.google.internal",
          "metadata.goog",
          "metadata.tencentyun.com",
          "metadata.platformequinix.com",
          "metadata.packet.net",
          "instance-data",
          "instance-data.ec2.internal",
          "fd20:ce::254" ->
          true;
      // On its own this is also a likely name for a container.
      case "metadata" -> address.path().startsWith("/computeMetadata");
      default -> address.host().startsWith("fd00:ec2:") || address.host().startsWith("fd00:0ec2:");
    };
  }
}
