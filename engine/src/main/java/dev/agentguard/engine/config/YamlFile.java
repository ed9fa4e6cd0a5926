package dev.agentguard.engine.config;

import dev.agentguard.api.Option;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.composer.Composer;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.ReaderException;
import org.yaml.snakeyaml.reader.StreamReader;
import org.yaml.snakeyaml.resolver.Resolver;

/**
 * Walks a YAML file and collects its problems with their lines. It stops at SnakeYAML's node tree,
 * so no object is ever constructed from the file, and a bare {@code off} stays the word it is.
 */
final class YamlFile {
  private final Path file;
  private final List<Problem> problems = new ArrayList<>();

  /** A key in lower case, its line and its value. */
  record Entry(String key, int line, Node value) {
    boolean isMapping() {
      return value instanceof MappingNode;
    }

    boolean isEmpty() {
      return value.getTag().equals(Tag.NULL);
    }
  }

  YamlFile(Path file) {
    this.file = file;
  }

  List<Problem> problems() {
    return problems;
  }

  void report(int line, String cause) {
    problems.add(new Problem(file, line, cause));
  }

  /** The entries at the top of the text. */
  List<Entry> parse(String text) {
    LoaderOptions options = new LoaderOptions();
    options.setMergeOnCompose(true);
    try {
      ParserImpl parser = new ParserImpl(new StreamReader(text), options);
      Node root = new Composer(parser, new Resolver(), options).getSingleNode();
      return root == null ? List.of() : entries(new Entry("the file", lineOf(root), root));
    } catch (MarkedYAMLException e) {
      reportSyntax(e);
    } catch (ReaderException e) {
      long line = text.codePoints().limit(e.getPosition()).filter(c -> c == '\n').count() + 1;
      report((int) line, "not valid YAML: it holds a control character");
    } catch (YAMLException | StackOverflowError e) {
      report(0, "not valid YAML: " + Objects.toString(e.getMessage(), "an alias refers to itself"));
    }
    return List.of();
  }

  /** The entries of a mapping. A key without a value has none. */
  List<Entry> entries(Entry parent) {
    if (!(parent.value() instanceof MappingNode mapping)) {
      if (!parent.isEmpty()) {
        report(parent.line(), parent.key() + " must hold \"key: value\" lines");
      }
      return List.of();
    }
    Map<String, Entry> entries = new LinkedHashMap<>();
    for (NodeTuple tuple : mapping.getValue()) {
      int line = lineOf(tuple.getKeyNode());
      if (tuple.getKeyNode() instanceof ScalarNode scalar) {
        String key = normal(scalar.getValue());
        Entry earlier = entries.putIfAbsent(key, new Entry(key, line, tuple.getValueNode()));
        if (earlier != null) {
          report(line, Suggestions.quote(key) + " is already set on line " + earlier.line());
        }
      } else {
        report(line, "a key must be a name");
      }
    }
    return List.copyOf(entries.values());
  }

  /** A value as it was written. */
  Optional<String> text(Entry entry) {
    if (entry.value() instanceof ScalarNode scalar && !entry.isEmpty()) {
      return Optional.of(scalar.getValue());
    }
    String cause = entry.isEmpty() ? " has no value" : " takes a single value";
    report(entry.line(), entry.key() + cause + (entry.isEmpty() ? hint(entry) : ""));
    return Optional.empty();
  }

  /** One of the given words, in any letter case. Words for true and false mean on and off. */
  Optional<String> word(Entry entry, String what, Collection<String> known) {
    Optional<String> word = text(entry).map(YamlFile::normal);
    if (word.isEmpty() || known.contains(word.get())) {
      return word;
    }
    String switched =
        switch (word.get()) {
          case "true", "yes" -> "on";
          case "false", "no" -> "off";
          default -> "";
        };
    if (known.contains(switched)) {
      return Optional.of(switched);
    }
    report(entry.line(), Suggestions.unknown(what, word.get(), known));
    return Optional.empty();
  }

  /** The value of an option. */
  <T> Optional<T> value(Entry entry, Option<T> option) {
    Optional<String> text = text(entry);
    try {
      return text.map(option::parse);
    } catch (IllegalArgumentException e) {
      String given = Suggestions.quote(text.orElse(""));
      report(entry.line(), entry.key() + " must be " + e.getMessage() + ", not " + given);
      return Optional.empty();
    }
  }

  void unknown(Entry entry, String what, Collection<String> known) {
    report(entry.line(), Suggestions.unknown(what, entry.key(), known));
  }

  private static String hint(Entry entry) {
    Mark mark = entry.value().getStartMark();
    String rest =
        new String(
            mark.getBuffer(), mark.getPointer(), mark.getBuffer().length - mark.getPointer());
    return rest.matches("(?s) +#.*") ? "; put a value that starts with # in quotes" : "";
  }

  private void reportSyntax(MarkedYAMLException e) {
    // An unclosed quote or bracket is noticed far from where it was opened.
    Mark opened = e.getContextMark();
    boolean unclosed = opened != null && !String.valueOf(e.getContext()).contains("block");
    Mark mark = unclosed ? opened : e.getProblemMark();
    String cause = String.valueOf(e.getProblem());
    if (cause.contains("(TAB)")) {
      cause = "indent with spaces, not tabs";
    }
    report(mark == null ? 0 : mark.getLine() + 1, "not valid YAML: " + cause);
  }

  private static int lineOf(Node node) {
    return node.getStartMark().getLine() + 1;
  }

  private static String normal(String word) {
    return word.strip().toLowerCase(Locale.ROOT);
  }
}
