package dev.agentguard.app.scan;

import dev.agentguard.engine.files.TextFile;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.PatternSyntaxException;

/** The patterns of the {@code .gitignore} files from a top folder down, for where git cannot be asked. */
record GitIgnore(List<Line> lines) {
  static final GitIgnore NONE = new GitIgnore(List.of());

  private record Line(Path base, PathMatcher matcher, boolean anchored, boolean foldersOnly, boolean negated) {}

  /** These patterns, and those of a folder's own file. */
  GitIgnore below(Path folder) {
    List<Line> more = new ArrayList<>(lines);
    for (String text : TextFile.head(folder.resolve(".gitignore").toFile(), 1 << 20).lines().map(String::strip).toList()) {
      if (text.isEmpty() || text.startsWith("#")) {
        continue;
      }
      String pattern = text.replaceAll("^!|/$", "");
      String glob = pattern.replaceAll("^/", "").replaceAll("[{}]", "\\\\$0").replaceAll("(^|/)\\*\\*/", "$1{,**/}");
      try {
        more.add(new Line(folder, folder.getFileSystem().getPathMatcher("glob:" + glob), pattern.contains("/"), text.endsWith("/"), text.startsWith("!")));
      } catch (PatternSyntaxException e) {
        // For git too, a malformed pattern matches nothing.
      }
    }
    return new GitIgnore(more);
  }

  /** Whether a path is ignored. The last pattern that fits decides. */
  boolean holds(Path path, boolean isFolder) {
    for (int i = lines.size() - 1; i >= 0; i--) {
      Line line = lines.get(i);
      if ((isFolder || !line.foldersOnly()) && line.matcher().matches(line.anchored() ? line.base().relativize(path) : path.getFileName())) {
        return !line.negated();
      }
    }
    return false;
  }
}
