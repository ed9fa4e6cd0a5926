package dev.agentguard.safety.data;

import dev.agentguard.api.Argument;
import dev.agentguard.api.Command;
import java.util.ArrayList;
import java.util.List;

/** Requests that delete or empty an index of a search engine, on loopback too. */
final class SearchIndexes {
  private SearchIndexes() {}

  static List<Loss> inAlgolia(List<String> words) {
    return words.size() > 1 && (words.get(1).equals("delete") || words.get(1).equals("clear"))
        ? Loss.of(Loss.Kind.WIPE, "`algolia " + words.get(1) + "`")
        : List.of();
  }

  static List<Loss> inRequest(Command command) {
    List<String> urls = new ArrayList<>(Tools.words(command));
    String method = "";
    for (String flag : List.of("-X", "--method")) {
      for (Argument value : command.valuesOf(flag)) {
        method = value.text();
      }
    }
    for (String flag : List.of("--url", "-Uri")) {
      command.valuesOf(flag).forEach(value -> urls.add(value.text()));
    }
    boolean deletes =
        method.equalsIgnoreCase("DELETE")
            || (!urls.isEmpty() && urls.get(0).equalsIgnoreCase("DELETE"));
    for (String url : urls) {
      if (deletes ? isIndex(url) : isBulkDelete(url, command)) {
        return Loss.of(Loss.Kind.WIPE, "This request to a search engine");
      }
    }
    return List.of();
  }

  /** An engine is known by its port. Other remote DELETEs are the infra pack's concern. */
  private static boolean isIndex(String url) {
    int query = url.indexOf('?');
    String address = query < 0 ? url : url.substring(0, query);
    if (Losses.mentions(address, ":9200/ :9243/")) {
      return !address.contains("/_")
          || Losses.mentions(address, "/_all /_data_stream/ /_snapshot/");
    }
    return Losses.mentions(address, ":7700/indexes/ :8108/collections/")
        && (!address.contains("/documents/") || address.endsWith("/documents/"));
  }

  private static boolean isBulkDelete(String url, Command command) {
    if (url.contains("/solr/")) {
      return Losses.mentions(url, "action=DELETE& action=UNLOAD")
          || url.endsWith("action=DELETE")
          || (url.contains("/update")
              && command.arguments().stream().anyMatch(SearchIndexes::deletesByQuery));
    }
    return url.contains("/_delete_by_query")
        || (url.contains("/indexes/")
            && Losses.mentions(url, "/documents/delete /clear /deleteByQuery"));
  }

  private static boolean deletesByQuery(Argument body) {
    return body.text().contains("delete") && body.text().contains("query");
  }
}
