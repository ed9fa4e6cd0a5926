package dev.agentguard.engine.match;

import dev.agentguard.api.Argument;
import dev.agentguard.api.Context;
import dev.agentguard.api.FileAccess;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Patterns for paths, much as in {@code .gitignore}: the last one that fits decides. */
public final class PathGlobs {
  private final List<PathGlob> globs = new ArrayList<>();
  private final List<Boolean> negated = new ArrayList<>();

  /** Takes patterns, of which one that starts with ! takes back what earlier ones matched. */
  public PathGlobs(List<String> patterns) {
    for (String pattern : patterns) {
      for (String choice : Glob.choices(pattern.startsWith("!") ? pattern.substring(1) : pattern)) {
        negated.add(pattern.startsWith("!"));
        globs.add(new PathGlob(choice));
      }
    }
  }

  /** Whether an access may touch a matching file, by its name, a wildcard or a folder above it. */
  public boolean mayTouch(FileAccess access, Context context) {
    return !access.remote()
        && decide(
            glob -> glob.mayTouch(access, context), glob -> glob.holds(access.path(), context));
  }

  /** Whether a path is sure to match. */
  public boolean hold(Argument path, Context context) {
    Predicate<PathGlob> holds = glob -> glob.holds(path, context);
    return path.known() && decide(holds, holds);
  }

  private boolean decide(Predicate<PathGlob> includes, Predicate<PathGlob> excludes) {
    for (int i = globs.size() - 1; i >= 0; i--) {
      if ((negated.get(i) ? excludes : includes).test(globs.get(i))) {
        return !negated.get(i);
      }
    }
    return negated.size() > 0 && !negated.contains(false);
  }
}
