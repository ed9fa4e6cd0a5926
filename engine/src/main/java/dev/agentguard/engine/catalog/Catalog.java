package dev.agentguard.engine.catalog;

import dev.agentguard.api.RulePack;
import dev.agentguard.api.RuleSpec;
import java.util.Collections;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** Every known rule, in the order of their ids. */
public final class Catalog {
  private static final Pattern NAME = Pattern.compile("[a-z0-9][a-z0-9-]*");

  private final Map<String, RuleEntry> rules = new TreeMap<>();
  private final Set<String> packs = new TreeSet<>();

  /**
   * Lists the rules of the packs.
   *
   * @throws IllegalArgumentException if an id is malformed or taken twice
   */
  public Catalog(Iterable<RulePack> available) {
    for (RulePack pack : available) {
      packs.add(pack.name());
      for (RuleSpec<?> spec : pack.rules()) {
        String id = pack.name() + "/" + spec.name();
        if (!NAME.matcher(pack.name()).matches() || !NAME.matcher(spec.name()).matches()) {
          throw new IllegalArgumentException(
              "The rule id " + id + " must be pack/name in lower-case letters, digits and hyphens");
        }
        if (rules.put(id, new RuleEntry(id, pack.name(), pack.isSafety(), spec)) != null) {
          throw new IllegalArgumentException("Two rules have the id " + id);
        }
      }
    }
  }

  /** The packs on the class path. */
  public static Catalog installed() {
    return new Catalog(ServiceLoader.load(RulePack.class, Catalog.class.getClassLoader()));
  }

  /** The rules by id. */
  public Map<String, RuleEntry> rules() {
    return Collections.unmodifiableMap(rules);
  }

  /** The names of the packs. */
  public Set<String> packs() {
    return Collections.unmodifiableSet(packs);
  }
}
