package dev.agentguard.safety;

import dev.agentguard.api.Argument;
import dev.agentguard.api.Command;
import dev.agentguard.api.Context;
import dev.agentguard.api.Effects;
import dev.agentguard.api.FileAccess;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Knows which files hold secrets, on this machine or another, and when one is sent away. */
public final class SecretFiles {

  private SecretFiles() {}

  /** What a file holds. */
  public enum Kind {
    /** Nothing secret, as far as is known. */
    ORDINARY,
    /** A project's settings, which often include secrets. */
    ENV,
    /** A private key or a login. */
    CREDENTIALS
  }

  /** What a file, a wildcard or a whole folder holds. */
  public static Kind kindOf(FileAccess file, Context context) {
    String path = file.path().text();
    int slash = path.lastIndexOf('/');
    String name = path.substring(slash + 1).toLowerCase(Locale.ROOT);
    if (isTemplate(name)) {
      return Kind.ORDINARY;
    }
    String folder = path.substring(0, slash + 1);
    if (isEnvName(name)
        || (name.startsWith(".") && LoginFiles.mayExpandTo(name, ".env", ".env.local"))) {
      // Python's virtual environments are often called .env.
      return !file.remote() && new File(path).isDirectory() ? Kind.ORDINARY : Kind.ENV;
    }
    boolean secret =
        isKey(name, file)
            || LoginFiles.isLogin(name, folder, context)
            || LoginFiles.isInStore(name, folder)
            || (file.recursive() && LoginFiles.isStore(name, folder));
    return secret ? Kind.CREDENTIALS : Kind.ORDINARY;
  }

  /** Whether a name in lower case is that of a {@code .env} file or one of its kin. */
  public static boolean isEnvName(String name) {
    boolean fits =
        name.endsWith(".env")
            || name.startsWith(".env.")
            || name.startsWith(".env-")
            || name.startsWith(".env_")
            || name.startsWith(".envrc")
            || name.startsWith(".dev.vars")
            || name.equals(".flaskenv");
    // These are code, which a search's pattern can be mistaken for.
    return fits
        && !isTemplate(name)
        && !LoginFiles.hasAny(name, "process.env", "meta.env", "\\.env");
  }

  /** Whether a name in lower case marks a sample, or a file whose content is safe to show. */
  private static boolean isTemplate(String name) {
    return switch (name.substring(name.lastIndexOf('.') + 1)) {
      case "dist",
          "tpl",
          "tmpl",
          "defaults",
          "default",
          "schema",
          "j2",
          "pub",
          "md",
          "ts",
          "js",
          "mjs",
          "cjs",
          "py",
          "enc",
          "age",
          "vault",
          "go",
          "java",
          "rs",
          "tsx",
          "jsx",
          "rb",
          "c",
          "h",
          "cpp",
          "css",
          "html" ->
          true;
      case "gpg" -> !name.equals("secring.gpg");
      default -> name.contains("example") || name.contains("sample") || name.contains("template");
    };
  }

  /** The last name in a path. */
  public static String nameOf(FileAccess file) {
    String path = file.path().text();
    return path.substring(path.lastIndexOf('/') + 1);
  }

  /** The command that would send a file that is being read over the network, if there is one. */
  public static Optional<Command> senderOf(FileAccess file, Effects effects) {
    Command reader = file.command().orElse(null);
    if (reader == null || file.kind() != FileAccess.Kind.READ || file.remote()) {
      return Optional.empty();
    }
    if (sends(reader) || copiesAway(reader, effects)) {
      boolean settings = reader.program().equals("curl") && names(reader.valuesOf("-K"), file);
      return settings ? Optional.empty() : Optional.of(reader);
    }
    for (Command stage : reader.pipedInto()) {
      if (sends(stage) || copiesAway(stage, effects)) {
        return Optional.of(stage);
      }
    }
    // A search picks out one value, which is how a key is used rather than given away.
    return reader.program().endsWith("grep")
        ? Optional.empty()
        : effects.commands().stream()
            .filter(command -> sends(command) && embeds(command, reader, file))
            .findFirst();
  }

  /** Whether a command passes its input on to another machine. */
  public static boolean sends(Command command) {
    return switch (command.program()) {
      case "curl",
          "wget",
          "http",
          "https",
          "xh",
          "xhs",
          "httpie",
          "nc",
          "ncat",
          "netcat",
          "socat",
          "telnet",
          "ssh",
          "sftp",
          "ftp",
          "mail",
          "mailx",
          "sendmail",
          "mutt",
          "Invoke-WebRequest",
          "Invoke-RestMethod" ->
          true;
      default -> false;
    };
  }

  private static boolean copiesAway(Command command, Effects effects) {
    if (!List.of("scp", "rsync", "aws", "cat", "dd").contains(command.program())) {
      return false;
    }
    for (FileAccess file : effects.files()) {
      String path = file.path().text();
      if (file.kind() == FileAccess.Kind.WRITE
          && (file.remote() || path.startsWith("/dev/tcp/") || path.startsWith("/dev/udp/"))
          && file.command().equals(Optional.of(command))) {
        return true;
      }
    }
    return false;
  }

  /** Whether a substitution puts the file into a request, other than as its login. */
  private static boolean embeds(Command sender, Command reader, FileAccess file) {
    List<Argument> words = new ArrayList<>(sender.arguments());
    for (String login : List.of("--header", "--user", "--auth", "--oauth2-bearer")) {
      words.removeAll(sender.valuesOf(login));
    }
    words.removeIf(word -> word.known() || !word.text().contains(reader.program()));
    return names(words, file);
  }

  private static boolean names(List<Argument> words, FileAccess file) {
    String name = nameOf(file);
    return words.stream().anyMatch(word -> word.text().contains(name));
  }

  private static boolean isKey(String name, FileAccess file) {
    int dot = name.lastIndexOf('.');
    return switch (dot <= 0 ? "" : name.substring(dot + 1)) {
      case "p12",
          "pfx",
          "p8",
          "ppk",
          "jks",
          "keystore",
          "kdbx",
          "keytab",
          "keychain",
          "keychain-db",
          "kubeconfig" ->
          !name.contains("trust") && !name.startsWith("debug.");
      case "key" -> !name.contains("pub") && !startOf(file).contains("PUBLIC KEY");
      case "pem" -> isPrivatePem(name, startOf(file));
      case "json" -> isServiceAccount(name, file);
      case "", "bak", "old" -> isSshKeyName(name);
      default -> false;
    };
  }

  private static boolean isSshKeyName(String name) {
    return name.startsWith("id_")
        ? LoginFiles.hasAny(name, "id_rsa", "id_dsa", "id_ecdsa", "id_ed25519", "id_*")
        : name.startsWith("ssh_host_") && name.endsWith("_key");
  }

  /** Certificates and keys share the extension, so the content decides where it can be read. */
  private static boolean isPrivatePem(String name, String content) {
    if (!content.isEmpty()) {
      return content.contains("PRIVATE KEY");
    }
    return !name.contains("pub")
        && (LoginFiles.hasAny(name, "key", "priv")
            || !(name.startsWith("ca")
                || LoginFiles.hasAny(
                    name, "cert", "chain", "crt", "csr", "bundle", "ca.", "root", "dhparam")));
  }

  private static boolean isServiceAccount(String name, FileAccess file) {
    boolean named =
        name.equals("credentials.json")
            || name.startsWith("client_secret")
            || name.startsWith("service-account")
            || name.startsWith("service_account")
            || name.startsWith("serviceaccount")
            || name.contains("firebase-adminsdk");
    if (!named) {
      return false;
    }
    String content = startOf(file).toLowerCase(Locale.ROOT);
    return content.isEmpty()
        || LoginFiles.hasAny(content, "private_key", "secret\"", "token\"", "key\"");
  }

  private static String startOf(FileAccess file) {
    File local = new File(file.path().text());
    if (file.remote() || !local.isFile()) {
      return "";
    }
    try (InputStream in = new FileInputStream(local)) {
      return new String(in.readNBytes(32 << 10), StandardCharsets.ISO_8859_1);
    } catch (IOException unreadable) {
      return "";
    }
  }
}
