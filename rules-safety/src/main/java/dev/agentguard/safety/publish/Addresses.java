package dev.agentguard.safety.publish;

import java.util.Locale;

/** Reads the host in a URL, a git address or an image's name. */
final class Addresses {
  private Addresses() {}

  /** The host in lower case, without any user, password or port. */
  static String host(String address) {
    int scheme = address.indexOf("://");
    String rest = scheme < 0 ? address : address.substring(scheme + 3);
    int slash = rest.indexOf('/');
    String authority = slash < 0 ? rest : rest.substring(0, slash);
    String host = authority.substring(authority.lastIndexOf('@') + 1);
    int end = host.startsWith("[") ? host.indexOf(']') + 1 : host.indexOf(':');
    return (end < 0 ? host : host.substring(0, end)).toLowerCase(Locale.ROOT);
  }

  static boolean isLoopback(String address) {
    String host = host(address);
    return host.equals("localhost")
        || host.endsWith(".localhost")
        || host.equals("127.0.0.1")
        || host.equals("0.0.0.0")
        || host.equals("[::1]");
  }
}
