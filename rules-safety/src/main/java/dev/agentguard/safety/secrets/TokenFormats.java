package dev.agentguard.safety.secrets;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The tokens that providers mark with a prefix. */
final class TokenFormats {
  private static final int ASCII = 128;
  private static final int LONG = 2000;

  /** By first character; those whose prefix has a dot come in a second half. */
  private static final Format[][] FORMATS = new Format[2 * ASCII][];

  private record Format(String kind, String prefix, Alphabet body, int shortest, int longest) {}

  static {
    Alphabet plain = Alphabet.ALPHANUMERIC;
    Alphabet word = Alphabet.WORD;
    add("an AWS access key", Alphabet.CAPITALS, 16, 16, "AKIA", "ASIA");
    add("an Amazon Bedrock key", Alphabet.BASE64, 100, LONG, "ABSK");
    add("a GitHub token", plain, 30, 255, "ghp_", "gho_", "ghu_", "ghs_", "ghr_");
    add("a GitHub token", word, 36, 255, "github_pat_");
    add("a GitLab token", word, 20, 255, "glpat-", "gldt-", "glrt-", "glptt-", "glcbt-", "gloas-");
    add("an Anthropic key", word, 32, 255, "sk-ant-");
    add("an OpenAI key", word, 32, 255, "sk-proj-", "sk-svcacct-", "sk-admin-");
    add("an OpenRouter key", plain, 32, 64, "sk-or-v1-");
    add("an API key", plain, 32, 128, "sk-");
    add("a Stripe key", plain, 20, 255, "sk_live_", "rk_live_");
    add("a webhook signing secret", Alphabet.BASE64, 32, 128, "whsec_");
    add(
        "a Slack token",
        word,
        24,
        255,
        "xoxb-",
        "xoxp-",
        "xoxa-",
        "xoxr-",
        "xoxs-",
        "xoxe-",
        "xapp-");
    add("a Google API key", word, 35, 36, "AIza");
    add("a Google OAuth secret", word, 24, 40, "GOCSPX-");
    add("a Google access token", word, 30, LONG, "ya29.");
    add("an npm token", plain, 36, 36, "npm_");
    add("a PyPI token", word, 50, LONG, "pypi-Ag");
    add("a RubyGems key", Alphabet.HEX, 48, 48, "rubygems_");
    add("a Docker Hub token", word, 24, 64, "dckr_pat_", "dckr_oat_");
    add("a Hugging Face token", plain, 30, 40, "hf_");
    add("a Groq key", plain, 48, 56, "gsk_");
    add("an xAI key", plain, 60, 100, "xai-");
    add("a Perplexity key", plain, 40, 56, "pplx-");
    add("a Replicate token", plain, 36, 40, "r8_");
    add("a LangSmith key", word, 40, 64, "lsv2_pt_", "lsv2_sk_");
    add("a Pinecone key", word, 50, 100, "pcsk_");
    add("a SendGrid key", Alphabet.DOTTED, 50, 70, "SG.");
    add("a Mailgun key", Alphabet.HEX, 32, 32, "key-");
    add("a Brevo key", word, 64, 90, "xkeysib-");
    add("a Twilio key", Alphabet.HEX, 32, 32, "SK");
    add("a Shopify token", plain, 32, 38, "shpat_", "shpss_", "shpca_", "shppa_");
    add("a Square token", word, 22, 64, "sq0atp-", "sq0csp-");
    add("a DigitalOcean token", Alphabet.HEX, 64, 64, "dop_v1_", "doo_v1_", "dor_v1_");
    add("a Databricks token", Alphabet.HEX, 32, 32, "dapi");
    add("a Vault token", word, 24, 400, "hvs.", "hvb.");
    add("a Doppler token", Alphabet.DOTTED, 40, 80, "dp.pt.", "dp.st.", "dp.sa.");
    add("a 1Password token", Alphabet.BASE64, 100, LONG, "ops_eyJ");
    add("a Terraform Cloud token", word, 60, 100, "atlasv1.");
    add("a Pulumi token", Alphabet.HEX, 40, 40, "pul-");
    add("a Supabase key", word, 30, 64, "sbp_", "sb_secret_");
    add("a PlanetScale credential", word, 32, 64, "pscale_tkn_", "pscale_pw_");
    add("a Netlify token", plain, 36, 40, "nfp_");
    add("a Heroku key", word, 36, 80, "HRKU-");
    add("a Fly.io token", Alphabet.BASE64, 100, LONG, "fm2_");
    add("a Tailscale key", word, 30, 100, "tskey-");
    add("an Atlassian token", word, 100, 255, "ATATT3");
    add("a Linear key", plain, 36, 48, "lin_api_");
    add("a Notion token", plain, 40, 50, "ntn_");
    add("a Figma token", word, 36, 64, "figd_");
    add("a Postman key", word, 50, 64, "PMAK-");
    add("a Sentry token", Alphabet.BASE64, 60, LONG, "sntrys_", "sntryu_");
    add("a Grafana token", word, 32, 400, "glsa_", "glc_");
    add("a New Relic key", Alphabet.CAPITALS, 27, 27, "NRAK-");
    add("an age private key", Alphabet.CAPITALS, 58, 58, "AGE-SECRET-KEY-1");
  }

  private TokenFormats() {}

  private static void add(
      String kind, Alphabet body, int shortest, int longest, String... prefixes) {
    for (String prefix : prefixes) {
      int slot = prefix.charAt(0) + (prefix.contains(".") ? ASCII : 0);
      Format[] before = FORMATS[slot] == null ? new Format[0] : FORMATS[slot];
      FORMATS[slot] = Arrays.copyOf(before, before.length + 1);
      FORMATS[slot][before.length] = new Format(kind, prefix, body, shortest, longest);
    }
  }

  /** The token that starts with an ASCII word, which is either long or followed by a dot. */
  static @Nullable Credential at(String text, int start, boolean dotted) {
    Format[] candidates = FORMATS[text.charAt(start) + (dotted ? ASCII : 0)];
    if (candidates == null) {
      return null;
    }
    for (Format format : candidates) {
      if (text.startsWith(format.prefix(), start)) {
        int from = start + format.prefix().length();
        int end = format.body().endOfRun(text, from, format.longest() + 1);
        if (fits(format, text, from, end)) {
          return new Credential(format.kind(), start, end, false);
        }
      }
    }
    return null;
  }

  private static boolean fits(Format format, String text, int from, int end) {
    if (end - from < format.shortest()
        || end - from > format.longest()
        || (end < text.length() && Alphabet.ALPHANUMERIC.has(text.charAt(end)))) {
      return false;
    }
    String body = text.substring(from, end);
    if (format.body() == Alphabet.CAPITALS) {
      // A signed AWS address names its key before the date, and is meant to be passed around.
      return !text.startsWith("%2F2", end)
          && !text.startsWith("/20", end)
          && !Randomness.isPlaceholder(body);
    }
    // A body may begin with long account numbers, as Slack's does.
    double needed = Math.min(0.2, 6.0 / body.length());
    return Randomness.restlessness(body) >= needed && !Randomness.isPlaceholder(body);
  }
}
