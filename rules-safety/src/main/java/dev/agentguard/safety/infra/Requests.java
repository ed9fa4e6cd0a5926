package dev.agentguard.safety.infra;

import dev.agentguard.api.Argument;
import dev.agentguard.api.Command;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Finds the HTTP requests that delete something outside the user's own development server. */
final class Requests {
  private static final Words ENDPOINTS =
      new Words(
          "delete doDelete doWipeOutWorkspace destroy purge purge_all purge_cache delete_series");
  private static final Words KONG =
      new Words("services routes plugins consumers upstreams certificates snis");

  private Requests() {}

  /** The name of the place where a command deletes something, or an empty string. */
  static String deletesAt(Command command) {
    return switch (command.program()) {
      case "curl" -> byFlag(command, "-X", "--url", "-d --json -F --data-raw --data-binary");
      case "wget" -> byFlag(command, "--method", "", "--post-data --post-file");
      case "Invoke-WebRequest", "Invoke-RestMethod" -> byFlag(command, "-Method", "-Uri", "");
      case "http", "https", "xh", "xhs", "httpie" -> byOperand(command);
      case "gh", "glab" -> throughClient(command, "api", "-X");
      case "az" -> throughClient(command, "rest", "--method");
      default -> "";
    };
  }

  private static String byFlag(Command command, String methodFlag, String urlFlag, String bodies) {
    String method = last(command.valuesOf(methodFlag));
    if (method.isEmpty() && !new Words(bodies).hasAny(command.flags())) {
      return "";
    }
    List<Argument> urls = new ArrayList<>(command.operands());
    urls.addAll(command.valuesOf(urlFlag));
    return target(command, method.isEmpty() ? "POST" : method, urls);
  }

  private static String byOperand(Command command) {
    List<Argument> operands = command.operands();
    return operands.size() < 2 || command.flags().contains("--offline")
        ? ""
        : target(command, operands.get(0).text(), operands.subList(1, 2));
  }

  private static String throughClient(Command command, String subcommand, String methodFlag) {
    List<Argument> operands = command.operands();
    if (operands.isEmpty() || !operands.get(0).text().equals(subcommand)) {
      return "";
    }
    boolean deletes =
        last(command.valuesOf(methodFlag)).equalsIgnoreCase("DELETE")
            || (operands.size() > 1 && mutates(command, Address.of("/" + operands.get(1).text())));
    return deletes && !command.flags().contains("--help") ? "the API of " + command.program() : "";
  }

  /** Whether a GraphQL request holds a mutation such as deleteRef or volumeDelete. */
  private static boolean mutates(Command command, Address address) {
    return address.path().contains("/graphql")
        && command.arguments().stream().anyMatch(word -> isDeleteMutation(word.text()));
  }

  private static boolean isDeleteMutation(String text) {
    int mutation = text.indexOf("mutation");
    int fields = mutation < 0 ? -1 : text.indexOf('{', mutation);
    int end = fields < 0 ? -1 : text.indexOf('(', fields);
    return end > 0 && text.substring(fields, end).toLowerCase(Locale.ROOT).contains("delete");
  }

  private static String target(Command command, String method, List<Argument> urls) {
    if (command.flags().contains("--help")) {
      return "";
    }
    for (Argument url : urls) {
      Address address = Address.of(url.text());
      boolean deletes = deletes(method, address) || mutates(command, address);
      if (deletes && (!address.isLoopback() || isAdminApi(address))) {
        return isSearchIndex(address) ? "" : address.shown();
      }
    }
    return "";
  }

  private static boolean deletes(String method, Address address) {
    String endpoint = address.path().substring(address.path().lastIndexOf('/') + 1);
    return method.equalsIgnoreCase("DELETE")
        || (method.equalsIgnoreCase("POST") && ENDPOINTS.has(endpoint));
  }

  /** These listen on loopback even in production, and are reached there or through a tunnel. */
  private static boolean isAdminApi(Address address) {
    List<String> path = Words.split(address.path(), "/");
    String first = path.isEmpty() ? "" : path.get(0);
    return switch (address.port()) {
      case "8001", "8444" -> KONG.has(first);
      case "8200", "8500" -> first.equals("v1");
      case "15672" -> first.equals("api");
      default -> address.path().endsWith("/admin/tsdb/delete_series");
    };
  }

  /** The data pack asks about whole indexes. */
  private static boolean isSearchIndex(Address address) {
    return new Words("9200 9243 7700 8108").has(address.port())
        && (!address.path().contains("/_") || address.path().equals("/_all"))
        && !address.path().contains("/documents/")
        && !address.path().startsWith("/keys");
  }

  private static String last(List<Argument> values) {
    return values.isEmpty() ? "" : values.get(values.size() - 1).text();
  }
}
