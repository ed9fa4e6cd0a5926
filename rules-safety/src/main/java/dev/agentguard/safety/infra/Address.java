package dev.agentguard.safety.infra;

import java.util.Locale;

/** The parts of a URL, which may lack its scheme or hold unknown text such as {@code $PORT}. */
record Address(String host, String port, String path) {
  static Address of(String url) {
    int scheme = url.indexOf("://");
    String rest = scheme >= 0 && scheme < url.indexOf('/') ? url.substring(scheme + 3) : url;
    int end = endOf(rest, "/?#");
    String place = rest.substring(rest.lastIndexOf('@', end) + 1, end);
    String path = rest.substring(end, endOf(rest, "?#"));
    int colon = place.indexOf(':', Math.max(0, place.indexOf(']')));
    String host = colon < 0 ? place : place.substring(0, colon);
    return new Address(
        colon == 0 ? "localhost" : host.toLowerCase(Locale.ROOT),
        colon < 0 ? "" : place.substring(colon + 1),
        path);
  }

  boolean isLoopback() {
    return new Words("localhost [::1] 0.0.0.0 host.docker.internal").has(host)
        || host.endsWith(".localhost")
        || host.matches("127(\\.[0-9]{1,3}){3}");
  }

  /** The host, for a message, if it is known. */
  String shown() {
    return host.matches("[a-z0-9.-]{1,100}") ? host : "a remote API";
  }

  private static int endOf(String text, String marks) {
    int at = 0;
    while (at < text.length() && marks.indexOf(text.charAt(at)) < 0) {
      at++;
    }
    return at;
  }
}
