package dev.agentguard.engine.shell;

import java.util.ArrayList;
import java.util.List;

/** Reads {@code fd}. As with {@link Find}, what it finds is described by wildcards. */
final class Fd {
  private final Ledger ledger;
  private final Launcher launcher;
  private final Started started;

  Fd(Ledger ledger, Launcher launcher, Started started) {
    this.ledger = ledger;
    this.launcher = launcher;
    this.started = started;
  }

  /** Follows its command or prints what it finds, which accounts for all of its output. */
  boolean run() {
    Invocation whole = started.invocation();
    List<String> words = whole.words();
    int flag = 0;
    while (flag < words.size() && !startsCommand(words.get(flag))) {
      flag++;
    }
    int end = flag == words.size() ? flag : Find.endOfCommand(words, flag + 1);
    List<String> own = new ArrayList<>(words.subList(0, flag));
    own.addAll(Texts.from(words, end + 1));
    List<String> found = found(Invocation.of(whole.name(), whole.program(), own));
    if (flag == end) {
      started.streams().print(String.join("\n", found) + "\n", ledger.budget);
      return true;
    }
    for (List<String> command :
        Batches.fill(template(words.subList(flag + 1, end)), "{}", found, ledger.budget)) {
      launcher.wrap(command, started.inside(), started.streams());
    }
    return true;
  }

  private static boolean startsCommand(String word) {
    return word.equals("--exec")
        || word.equals("--exec-batch")
        || (word.startsWith("-")
            && List.of("x", "X").contains(String.join("", Texts.split(word, "-HIiusagFLp"))));
  }

  private List<String> template(List<String> words) {
    List<String> command = new ArrayList<>();
    boolean placed = false;
    for (String word : words) {
      String general = word;
      for (String part : List.of("{.}", "{/}", "{//}", "{/.}")) {
        general =
            general.contains(part) ? general.replace(part, ledger.unknowns.of(part)) : general;
      }
      placed |= word.contains("{}") || !general.equals(word);
      command.add(general);
    }
    if (!placed) {
      command.add("{}");
    }
    return command;
  }

  private List<String> found(Invocation search) {
    List<String> operands = search.operands();
    String pattern = operands.isEmpty() ? "" : operands.get(0);
    String name = search.has("-g") ? pattern : glob(pattern);
    List<String> names = new ArrayList<>();
    for (Invocation.Given given : search.flags()) {
      if (given.flag().spellings().contains("-e")) {
        names.add("/*." + given.value());
      }
    }
    if (names.isEmpty()) {
      names.add(Texts.split(name, "*").isEmpty() ? "" : "/" + name);
    }
    List<String> paths = new ArrayList<>();
    for (String root : operands.size() > 1 ? Texts.from(operands, 1) : List.of(".")) {
      for (String last : names) {
        ledger.budget.spend(4L + root.length() + last.length());
        paths.add(Texts.trimEnd(root, '/') + "/**" + last);
      }
    }
    return paths;
  }

  /** The glob for a regular expression that is plain text with anchors; else one for any name. */
  private static String glob(String regex) {
    boolean start = regex.startsWith("^");
    String text = Texts.trimEnd(regex.substring(start ? 1 : 0), '$').replace("\\.", ".");
    if (text.equals(".") || !Texts.split(text, "\\[](){}|*+?").equals(List.of(text))) {
      return "*";
    }
    return (start ? "" : "*") + text + (regex.endsWith("$") ? "" : "*");
  }
}
