package dev.agentguard.engine.shell;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Works out the texts and paths that inline code builds. */
final class CodeValues {
  private static final int LONGEST_NAME = 100;
  private static final Set<String> ENVIRONMENTS =
      Set.of("os.environ", "process.env", "Bun.env", "ENV", "$ENV", "$_ENV", "$_SERVER");

  private final Ledger ledger;
  private final Scope environment;

  /** Where the code is, after any change of folder. */
  Site site;

  CodeValues(Ledger ledger, Site site) {
    this.ledger = ledger;
    this.site = site;
    this.environment = new Scope(ledger, site, null);
  }

  /** The value as text, in which a name is an unknown part. */
  String text(Value value) {
    if (value instanceof Value.Text text) {
      ledger.budget.spend(text.text().length() / 4);
      return text.text();
    }
    String name = value instanceof Value.Name known ? known.name() : "…";
    if (name.startsWith("…")) {
      return ledger.unknowns.of("$(…)");
    }
    return ledger.unknowns.of(name.startsWith("$") ? name : "$" + name);
  }

  Value combine(Value left, String operator, Value right) {
    if (!(left instanceof Value.Text) && !(right instanceof Value.Text)) {
      return left instanceof Value.Items list && operator.equals("+")
          ? append(list, right)
          : Value.UNKNOWN;
    }
    return switch (operator) {
      case "+" -> new Value.Text(text(left) + text(right));
      case "/" -> join(List.of(left, right), true);
      default ->
          fill(text(left), '%', right instanceof Value.Items list ? list.values() : List.of(right));
    };
  }

  private Value append(Value.Items list, Value more) {
    List<Value> joined = new Value.Items(List.of(list, more), Map.of()).flat();
    ledger.budget.spend(joined.size());
    return new Value.Items(joined, Map.of());
  }

  Value member(Value owner, String member) {
    if (owner instanceof Value.Text && member.equals("parent")) {
      return parent(owner);
    }
    String name =
        owner instanceof Value.Name known && known.name().length() < LONGEST_NAME
            ? known.name()
            : "…";
    boolean variable = ENVIRONMENTS.contains(name) && Character.isUpperCase(member.charAt(0));
    return variable ? variable(member) : new Value.Name(name + "." + member);
  }

  Value subscript(Value owner, Value key) {
    if (!(owner instanceof Value.Name name) || !ENVIRONMENTS.contains(name.name())) {
      return Value.UNKNOWN;
    }
    boolean bareword = name.name().equals("$ENV");
    return variable(bareword && key instanceof Value.Name word ? word.name() : text(key));
  }

  /** What a call gives that only computes. */
  Value compute(Calls.Action action, Value.Items arguments) {
    Value first = arguments.at(0);
    List<Value> all = arguments.values();
    return switch (action) {
      case HOME -> variable("HOME");
      case CWD -> new Value.Text(site.cwd().isEmpty() ? "." : site.cwd());
      case TEMP -> temp();
      case NEW_TEMP -> newTemp(arguments.option("dir"));
      case NEW_FOLDER -> new Value.Text(text(first) + "XXXXXX");
      case EXPAND -> expand(first);
      case JOIN -> join(all, false);
      case RESOLVE -> join(all, true);
      case SAME -> first;
      case PARENT -> parent(first);
      case VARIABLE -> variable(text(first));
      case MODULE ->
          first instanceof Value.Text name ? CodeNames.module(name.text()) : Value.UNKNOWN;
      case WORDS -> all.size() == 1 ? words(first) : Value.UNKNOWN;
      case FORMAT -> fill(text(first), '{', all.subList(1, all.size()));
      case GLOB -> listOf(join(all, true));
      case DEEP_GLOB -> listOf(join(List.of(first, new Value.Text("**"), arguments.at(1)), true));
      case SHELL_GLOB -> listOf(expand(first));
      default -> throw new IllegalStateException("not a value");
    };
  }

  private static Value listOf(Value value) {
    return new Value.Items(List.of(value), Map.of());
  }

  private Value variable(String name) {
    return new Value.Text(environment.value(name.equals("USERPROFILE") ? "HOME" : name));
  }

  private Value temp() {
    return site.remote() ? new Value.Text("/tmp") : variable("TMPDIR");
  }

  private Value newTemp(@Nullable Value folder) {
    return new Value.Text(text(folder == null ? temp() : folder) + "/tmp.XXXXXXXXXX");
  }

  private Value expand(Value path) {
    String text = text(path);
    boolean fromHome = text.equals("~") || text.startsWith("~/");
    return new Value.Text(fromHome ? environment.value("HOME") + text.substring(1) : text);
  }

  private Value parent(Value path) {
    return path instanceof Value.Text ? new Value.Text(text(path) + "/..") : Value.UNKNOWN;
  }

  private Value join(List<Value> parts, boolean restarts) {
    if (parts.size() == 1) {
      return parts.get(0);
    }
    StringBuilder path = new StringBuilder();
    for (Value part : parts) {
      String text = text(part);
      if (restarts && text.startsWith("/")) {
        path.setLength(0);
      }
      path.append(path.length() == 0 ? "" : "/").append(text);
    }
    return new Value.Text(parts.isEmpty() ? "." : path.toString());
  }

  private Value words(Value line) {
    if (!(line instanceof Value.Text)) {
      return Value.UNKNOWN;
    }
    List<Value> words = new ArrayList<>();
    for (String word : Texts.words(text(line), "\"'")) {
      words.add(new Value.Text(word));
    }
    return new Value.Items(words, Map.of());
  }

  /** Fills the places of a format, which are like {@code %s} or in braces. */
  private Value fill(String format, char sign, List<Value> arguments) {
    StringBuilder text = new StringBuilder();
    int start = 0;
    int used = 0;
    for (int at = format.indexOf(sign); at >= 0; at = format.indexOf(sign, start)) {
      int last = sign == '%' ? at + 1 : format.indexOf('}', at);
      if (last < 0 || last >= format.length()) {
        break;
      }
      boolean plain = last == at + 1 && used < arguments.size();
      text.append(format, start, at).append(text(plain ? arguments.get(used++) : Value.UNKNOWN));
      start = last + 1;
    }
    return new Value.Text(text.append(format, start, format.length()).toString());
  }
}
