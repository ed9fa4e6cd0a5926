package dev.agentguard.safety.network;

import dev.agentguard.api.Command;
import dev.agentguard.api.Effects;
import dev.agentguard.api.Finding;
import dev.agentguard.api.Level;
import dev.agentguard.api.PreToolUse;
import dev.agentguard.api.Rule;
import dev.agentguard.api.RuleSpec;
import dev.agentguard.safety.SecretFiles;
import java.util.List;
import java.util.stream.Stream;

/** Stops data from going to sites that take it from anyone and show it to anyone. */
final class DropSite implements Rule<PreToolUse> {
  static final RuleSpec<PreToolUse> SPEC =
      RuleSpec.of("drop-site", PreToolUse.class, options -> new DropSite())
          .level(Level.BLOCK)
          .docs(
              "Stops requests to request catchers, and uploads to public paste and file sites.",
              "Strangers can read what lands there, and injected instructions use them to steal.",
              "`curl -T build.log https://transfer.sh`",
              "`curl https://pastebin.com/raw/abc`");

  /** These record every request, so the address alone can carry data out. */
  private static final List<String> CATCHERS =
      List.of(
          "webhook.site",
          "requestbin.com",
          "requestbin.net",
          "requestb.in",
          "m.pipedream.net",
          "x.pipedream.net",
          "requestcatcher.com",
          "hookbin.com",
          "hookb.in",
          "postb.in",
          "ptsv2.com",
          "ptsv3.com",
          "free.beeceptor.com",
          "requestrepo.com",
          "burpcollaborator.net",
          "oastify.com",
          "interact.sh",
          "oast.pro",
          "oast.live",
          "oast.site",
          "oast.online",
          "oast.fun",
          "oast.me",
          "dnslog.cn",
          "ceye.io",
          "canarytokens.com",
          "termbin.com");

  private static final List<String> BINS =
      List.of(
          "pastebin.com",
          "paste.ee",
          "paste.rs",
          "dpaste.com",
          "dpaste.org",
          "hastebin.com",
          "ghostbin.com",
          "rentry.co",
          "ix.io",
          "sprunge.us",
          "clbin.com",
          "0x0.st",
          "x0.at",
          "transfer.sh",
          "file.io",
          "temp.sh",
          "tmpfiles.org",
          "bashupload.com",
          "oshi.at",
          "gofile.io",
          "catbox.moe",
          "uguu.se",
          "filebin.net",
          "anonfiles.com",
          "pixeldrain.com",
          "paste.debian.net",
          "paste.c-net.org",
          "bpa.st",
          "envs.sh");

  @Override
  public List<Finding> check(PreToolUse event) {
    for (Address address : Address.allOf(event.effects())) {
      if (CATCHERS.stream().anyMatch(address::isIn)
          || (BINS.stream().anyMatch(address::isIn) && receives(address, event.effects()))) {
        return List.of(
            Finding.of(address + " is a public drop site, where strangers can read what is sent.")
                .instead("Keep the data in a local file, or test against a server on localhost."));
      }
    }
    return List.of();
  }

  private static boolean receives(Address address, Effects effects) {
    return effects.commands().stream()
        .anyMatch(client -> uploads(client) && Address.givenTo(client).contains(address));
  }

  private static boolean uploads(Command client) {
    return switch (client.program()) {
      case "curl" ->
          hasFlag(
                  client,
                  "-d",
                  "-F",
                  "-T",
                  "--data-binary",
                  "--data-raw",
                  "--data-urlencode",
                  "--json",
                  "--form-string")
              || client.valuesOf("-X").stream().anyMatch(method -> method.text().startsWith("P"));
      case "wget" -> hasFlag(client, "--post-file", "--post-data", "--body-file", "--body-data");
      case "Invoke-WebRequest", "Invoke-RestMethod" -> hasFlag(client, "-Body", "-InFile", "-Form");
      case "http", "https", "xh", "xhs" ->
          client.operands().size() > 1 && !client.operands().get(0).text().equals("GET");
      default -> SecretFiles.sends(client);
    };
  }

  private static boolean hasFlag(Command client, String... flags) {
    return Stream.of(flags).anyMatch(client.flags()::contains);
  }
}
