package dev.agentguard.safety.network;

import dev.agentguard.api.Argument;
import dev.agentguard.api.Command;
import dev.agentguard.api.Effects;
import dev.agentguard.api.FileAccess;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Where a request goes. Nothing is looked up.
 *
 * @param host in lower case, with an IPv4 address in dotted decimal; empty if it is not known
 * @param path what follows the host and port, which may hold a credential
 */
record Address(String host, String path) {
  /** Reads an address with or without a scheme. */
  static Address of(String url) {
    int scheme = url.indexOf("://");
    int start = scheme >= 0 && url.indexOf('/') > scheme ? scheme + "://".length() : 0;
    int end = start;
    while (end < url.length() && "/?#\\".indexOf(url.charAt(end)) < 0) {
      end++;
    }
    String authority = url.substring(start, end);
    String host = hostOf(authority.substring(authority.lastIndexOf('@') + 1));
    return new Address(IpAddresses.canonical(host), url.substring(end));
  }

  /** Every address that a call would contact, Bash's own sockets included. */
  static List<Address> allOf(Effects effects) {
    List<Address> addresses = new ArrayList<>();
    for (Argument url : effects.urls()) {
      addresses.add(of(url.text()));
    }
    for (FileAccess file : effects.files()) {
      if (isSocket(file)) {
        addresses.add(of(file.path().text().substring("/dev/tcp/".length())));
      }
    }
    return addresses;
  }

  static boolean isSocket(FileAccess file) {
    return file.path().text().startsWith("/dev/tcp/") || file.path().text().startsWith("/dev/udp/");
  }

  /** The addresses that one client, such as curl or nc, is given. */
  static List<Address> givenTo(Command client) {
    List<Argument> words = new ArrayList<>(client.valuesOf("--url"));
    words.addAll(client.valuesOf("-Uri"));
    List<Argument> operands = client.operands();
    switch (client.program()) {
      case "curl", "wget" -> words.addAll(operands);
      case "scp", "rsync" ->
          operands.stream().skip(Math.max(0, operands.size() - 1)).forEach(words::add);
      default -> operands.stream().filter(word -> !isMethod(word)).limit(1).forEach(words::add);
    }
    return words.stream().map(word -> of(word.text())).toList();
  }

  /** Whether a client is sure to stay on this machine. */
  static boolean staysLocal(Command client) {
    List<Address> addresses = givenTo(client);
    return !addresses.isEmpty() && addresses.stream().allMatch(Address::isLoopback);
  }

  private static boolean isMethod(Argument word) {
    return List.of("GET", "POST", "PUT", "PATCH").contains(word.text().toUpperCase(Locale.ROOT));
  }

  private static String hostOf(String hostAndPort) {
    String text = hostAndPort.toLowerCase(Locale.ROOT);
    if (text.startsWith("[")) {
      return text.substring(1, Math.max(1, text.indexOf(']')));
    }
    int colon = text.indexOf(':');
    if (colon >= 0 && text.contains("::")) {
      return text;
    }
    if (colon == 0) {
      return "localhost";
    }
    String host = colon < 0 ? text : text.substring(0, colon);
    if (host.contains("$") || host.contains("`") || host.contains("{")) {
      return "";
    }
    return host.endsWith(".") ? host.substring(0, host.length() - 1) : host;
  }

  boolean isLoopback() {
    return isIn("localhost")
        || host.equals("::1")
        || host.equals("0.0.0.0")
        || (host.startsWith("127.") && IpAddresses.value(host) >= 0);
  }

  /** Whether the host is on this machine, among its containers, or on a private network. */
  boolean isPrivate() {
    if (host.contains(":")) {
      return host.startsWith("::") || host.startsWith("f");
    }
    return switch (host.substring(host.lastIndexOf('.') + 1)) {
      case "localhost", "local", "internal", "test", "lan", "home", "arpa", "svc", "localdomain" ->
          true;
      default ->
          !host.contains(".")
              || IpAddresses.isPrivate(IpAddresses.value(host))
              || isIn("localtest.me")
              || isIn("lvh.me");
    };
  }

  /** Whether the host is a domain or lies below it. */
  boolean isIn(String domain) {
    return host.endsWith(domain)
        && (host.length() == domain.length()
            || host.charAt(host.length() - domain.length() - 1) == '.');
  }

  /** The host alone, so that it is safe in a message. */
  @Override
  public String toString() {
    return host.isEmpty() ? "an unknown host" : host.substring(Math.max(0, host.length() - 100));
  }
}
