package dev.agentguard.safety.data;

import dev.agentguard.api.Context;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Reads an interpreter's inline code for the SQL that it executes and the wipes that it calls. */
final class Scripts {
  private final List<String> tokens;
  private final boolean mongo;
  private final Map<String, String> strings = new HashMap<>();

  private Scripts(List<String> tokens, boolean mongo) {
    this.tokens = tokens;
    this.mongo = mongo;
  }

  static List<Loss> losses(String code, String language, boolean mongoShell, Context context) {
    String lower = code.toLowerCase(Locale.ROOT);
    if (!Losses.mentions(lower, "drop truncate delete update flush clear remove destroy")) {
      return List.of();
    }
    Scripts script =
        new Scripts(ScriptLexer.tokens(code, language), mongoShell || lower.contains("mongo"));
    List<Loss> losses = new ArrayList<>();
    for (int i = 0; i < script.tokens.size(); i++) {
      if (script.at(i + 1).equals("=") && script.at(i + 2).startsWith("'")) {
        script.strings.put(script.at(i), script.textAt(i + 2));
      } else if (script.isMember(i)) {
        losses.addAll(script.call(i));
      }
    }
    return losses.isEmpty() || script.opensOnlyScratch(context) ? List.of() : losses;
  }

  private boolean isMember(int i) {
    String before = at(i - 1);
    return before.equals(".")
        || (before.equals(">") && at(i - 2).equals("-"))
        || (before.equals(":") && at(i - 2).equals(":"));
  }

  private List<Loss> call(int i) {
    String name = at(i);
    return switch (name) {
      case "execute", "executescript", "exec", "exec_driver_sql", "query", "run", "prepare" ->
          sql(i);
      case "raw", "sql", "do", "unsafe", "statement", "$executeRaw", "$executeRawUnsafe" -> sql(i);
      case "dropDatabase", "drop_database", "drop_collection", "dropCollection", "drop_all" ->
          called(at(i + 1).equals("("), Loss.Kind.DROP, name);
      case "drop" -> called(mongo && follows(i, "(", ")"), Loss.Kind.DROP, name);
      case "deleteMany", "delete_many", "updateMany", "update_many" ->
          called(follows(i, "(", ")") || follows(i, "(", "{", "}"), Loss.Kind.ALL_ROWS, name);
      case "remove" -> called(mongo && follows(i, "(", "{", "}"), Loss.Kind.ALL_ROWS, name);
      case "delete_all", "destroy_all", "update_all" ->
          called(isModel(i - 2), Loss.Kind.ALL_ROWS, name);
      case "truncate" -> called(at(i - 1).equals(":") && isModel(i - 3), Loss.Kind.DROP, name);
      case "objects" ->
          called(follows(i, ".", "all", "(", ")", ".", "delete"), Loss.Kind.ALL_ROWS, "delete");
      case "flushall", "flushdb", "flushAll", "flushDb", "clearObjects", "clear_objects" ->
          called(true, Loss.Kind.WIPE, name);
      case "deleteIndex", "delete_index", "deleteAllDocuments", "delete_all_documents" ->
          called(at(i + 1).equals("("), Loss.Kind.WIPE, name);
      default -> List.of();
    };
  }

  private static List<Loss> called(boolean loses, Loss.Kind kind, String name) {
    return loses ? Loss.of(kind, "`" + name + "`") : List.of();
  }

  private boolean isModel(int i) {
    return at(i).equals("all") || (!at(i).isEmpty() && Character.isUpperCase(at(i).charAt(0)));
  }

  private List<Loss> sql(int i) {
    int argument = at(i + 1).equals("(") ? i + 2 : i + 1;
    String text = textAt(at(argument).equals("text") ? argument + 2 : argument);
    List<List<String>> statements = SqlLexer.statements(text, false);
    return statements.isEmpty() || isProse(statements.get(0)) ? List.of() : Sql.losses(text, false);
  }

  /** Methods named run, exec or query are also given prompts and shell commands. */
  private static boolean isProse(List<String> words) {
    String second = words.size() > 1 ? words.get(1) : "";
    return switch (words.get(0)) {
      case "DELETE" -> !second.equals("FROM");
      case "UPDATE" -> !words.contains("=");
      case "DROP" ->
          !" TABLE DATABASE SCHEMA KEYSPACE OWNED INDEX VIEW MATERIALIZED TYPE USER ROLE "
              .contains(" " + second + " ");
      case "TRUNCATE" -> Set.of("-", "THE", "THIS", "A").contains(second) && words.size() > 2;
      default -> false;
    };
  }

  /** The string at a position. Text that is added to it at run time may hold a condition. */
  private String textAt(int start) {
    if (!at(start).startsWith("'")) {
      String known = strings.remove(at(start));
      return known == null ? "" : known;
    }
    StringBuilder text = new StringBuilder();
    int i = start;
    while (at(i).startsWith("'")) {
      text.append(at(i), 1, at(i).length());
      i += at(i + 1).equals("+") ? 2 : 1;
    }
    boolean extended = at(i - 1).equals("+") && text.toString().strip().split(" ", 4).length > 2;
    return text + (extended ? " WHERE unknown" : "") + (at(i - 1).equals("+") ? " unknown" : "");
  }

  private boolean opensOnlyScratch(Context context) {
    boolean opens = false;
    for (int i = 0; i < tokens.size(); i++) {
      if (Set.of("connect", "Database", "DatabaseSync", "create_engine", "PDO").contains(at(i))
          && at(i + 1).equals("(")) {
        String name =
            at(i + 2).startsWith("'") ? textAt(i + 2) : strings.getOrDefault(at(i + 2), "");
        boolean inMemory = at(i - 2).equals("duckdb") && at(i + 2).equals(")");
        if (!inMemory
            && !Scratch.isFile(name, Optional.empty(), context)
            && !Scratch.isTestName(name)) {
          return false;
        }
        opens = true;
      }
    }
    return opens;
  }

  private boolean follows(int i, String... expected) {
    int end = i + 1 + expected.length;
    return end <= tokens.size() && tokens.subList(i + 1, end).equals(List.of(expected));
  }

  private String at(int i) {
    return i >= 0 && i < tokens.size() ? tokens.get(i) : "";
  }
}
