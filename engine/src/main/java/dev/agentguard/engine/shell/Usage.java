package dev.agentguard.engine.shell;

import java.util.ArrayList;
import java.util.List;

/** One way to call a program: the flags that select it, and the roles of the words then. */
final class Usage {
  static final Usage PLAIN = new Usage("", "");

  /** Of each of these groups, one flag must be given. */
  private final List<List<String>> conditions = new ArrayList<>();

  private final List<Role> roles = new ArrayList<>();
  private final List<Flag> overrides = new ArrayList<>();
  private int repeated = -1;

  Usage(String conditions, String roles) {
    for (String group : Texts.split(conditions, " ")) {
      this.conditions.add(Texts.split(group, "|"));
    }
    for (String role : Texts.split(roles, " ")) {
      if (role.startsWith("-")) {
        overrides.add(Flag.parse(role));
      } else {
        repeated = role.endsWith("*") ? this.roles.size() : repeated;
        this.roles.add(Role.named(Texts.trimEnd(role, '*')));
      }
    }
  }

  boolean fits(Invocation invocation) {
    for (List<String> group : conditions) {
      boolean given = false;
      for (String flag : group) {
        given |= invocation.has(flag);
      }
      if (!given) {
        return false;
      }
    }
    return true;
  }

  /** The role of one of so many operands. Those after a repeated role count from the end. */
  Role ofOperand(int index, int count) {
    if (repeated < 0 || index < repeated) {
      return index < roles.size() ? roles.get(index) : Role.TEXT;
    }
    return roles.get(Math.max(repeated, roles.size() - Math.max(1, count - index)));
  }

  Role ofFlag(Flag flag) {
    for (Flag override : overrides) {
      if (flag.spellings().contains(override.spellings().get(0))) {
        return override.role();
      }
    }
    return flag.role();
  }

  boolean takesRestAt(int index) {
    return index < roles.size() && roles.get(index).takesRest();
  }
}
