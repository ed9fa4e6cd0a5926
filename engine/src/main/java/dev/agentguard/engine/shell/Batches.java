package dev.agentguard.engine.shell;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** {@code xargs} and {@code parallel}, which build commands from their input. */
final class Batches {
  private static final int MOST_ITEMS = 64;
  private static final String PLACE = "{}";

  private final Ledger ledger;
  private final Launcher launcher;
  private final Started started;
  private final Invocation invocation;

  Batches(Ledger ledger, Launcher launcher, Started started) {
    this.ledger = ledger;
    this.launcher = launcher;
    this.started = started;
    this.invocation = started.invocation();
  }

  /** One command for each item, with the item in place of the placeholder; else the one command. */
  static List<List<String>> fill(
      List<String> command, String place, List<String> items, Budget budget) {
    List<List<String>> commands = new ArrayList<>();
    for (String item : items) {
      List<String> filled = new ArrayList<>();
      for (String word : command) {
        budget.spend(2 + (long) word.length() * Math.max(1, place.length() / 2));
        for (int at = word.indexOf(place); at >= 0; at = word.indexOf(place, at + place.length())) {
          budget.spend(item.length());
        }
        filled.add(word.replace(place, item));
      }
      commands.add(filled);
      if (filled.equals(command)) {
        break;
      }
    }
    return commands;
  }

  boolean xargs() {
    List<String> command = invocation.operands();
    String place = invocation.value("-I");
    place = place == null ? invocation.value("-i") : place;
    place = (place == null || place.isEmpty()) && invocation.has("-i") ? PLACE : place;
    Streams streams = started.streams().withInput(null);
    if (command.isEmpty()) {
      return false;
    }
    if (place == null || place.isEmpty()) {
      List<String> words = new ArrayList<>(command);
      words.addAll(input(invocation.has("-0") ? "\n" : Texts.BLANKS));
      launcher.wrap(words, started.inside(), streams);
    } else {
      for (List<String> words : fill(command, place, few(input("\n")), ledger.budget)) {
        launcher.wrap(words, started.inside(), streams);
      }
    }
    return true;
  }

  boolean parallel() {
    List<String> operands = invocation.operands();
    int end = 0;
    while (end < operands.size() && !operands.get(end).startsWith(":::")) {
      end++;
    }
    List<String> items =
        few(end == operands.size() ? input("\n") : listed(Texts.from(operands, end)));
    String custom = invocation.value("-I");
    String place = custom == null || custom.isEmpty() ? PLACE : custom;
    List<String> command = template(operands.subList(0, end), place);
    Site site = invocation.has("-S") ? started.inside().elsewhere() : started.inside();
    Streams streams = started.streams().withInput(null);
    boolean isScript = end == 0 || Texts.split(command.get(0), Texts.BLANKS).size() > 1;
    for (List<String> words : fill(command, place, items, ledger.budget)) {
      if (isScript || words.contains(";") || words.contains("&&") || words.contains("|")) {
        launcher.script(String.join(" ", words), List.of(), started, site, streams);
      } else {
        launcher.wrap(words, site, streams);
      }
    }
    return false;
  }

  /** The command with its placeholder, which goes last if it is missing. */
  private List<String> template(List<String> words, String place) {
    List<String> command = new ArrayList<>();
    boolean placed = false;
    for (String word : words) {
      ledger.budget.spend((long) word.length() * place.length() / 2);
      String general = word.replace("{1}", place);
      for (String part : List.of("{.}", "{/}", "{//}", "{/.}", "{2}", "{3}")) {
        general =
            general.contains(part) ? general.replace(part, ledger.unknowns.of(part)) : general;
      }
      placed |= general.contains(place) || !general.equals(word);
      command.add(general);
    }
    if (!placed) {
      command.add(place);
    }
    return command;
  }

  private List<String> listed(List<String> sources) {
    List<String> items = new ArrayList<>();
    boolean files = false;
    for (String word : sources) {
      if (word.startsWith(":::")) {
        files = word.startsWith("::::");
      } else {
        items.add(files ? ledger.unknowns.of(PLACE) : word);
      }
    }
    return items;
  }

  private List<String> few(List<String> items) {
    if (!items.isEmpty() && items.size() <= MOST_ITEMS) {
      return items;
    }
    List<String> some = new ArrayList<>(items.subList(0, Math.min(items.size(), MOST_ITEMS)));
    some.add(ledger.unknowns.of(PLACE));
    return some;
  }

  private List<String> input(String separators) {
    String input = started.streams().input();
    ledger.budget.spend(input == null ? 0 : input.length());
    if (input == null
        || input.contains(Unknowns.OUTPUT)
        || invocation.has("-a")
        || invocation.has("-d")) {
      return List.of(ledger.unknowns.of(PLACE));
    }
    boolean unquotes = invocation.program().act == Program.Act.XARGS && !invocation.has("-0");
    List<String> items = new ArrayList<>();
    StringBuilder item = new StringBuilder();
    char quote = 0;
    for (int i = 0; i <= input.length(); i++) {
      if (i == input.length() || (quote == 0 && separators.indexOf(input.charAt(i)) >= 0)) {
        items.add(item.toString());
        item.setLength(0);
      } else if (unquotes && isQuote(input.charAt(i), quote)) {
        quote = quote == 0 ? input.charAt(i) : 0;
      } else {
        item.append(input.charAt(i));
      }
    }
    items.removeAll(Set.of(""));
    return items;
  }

  private static boolean isQuote(char c, char open) {
    return open == 0 ? c == '"' || c == '\'' : c == open;
  }
}
