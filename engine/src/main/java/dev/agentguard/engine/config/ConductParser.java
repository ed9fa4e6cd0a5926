package dev.agentguard.engine.config;

import dev.agentguard.api.Level;
import dev.agentguard.api.Option;
import dev.agentguard.engine.yaml.YamlFile;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Collects what one file says about how verdicts are carried out. */
final class ConductParser {
  static final List<String> KEYS = List.of("on-error", "mode", "unattended", "undo");
  static final Option<Integer> MEGABYTES =
      Option.integer(
          "max-megabytes",
          Conduct.USUAL.undoMegabytes(),
          1,
          200,
          "The most that one snapshot takes in.");
  static final Option<Integer> DAYS =
      Option.integer(
          "keep-days", Conduct.USUAL.undoDays(), 1, 3650, "How long a snapshot is kept.");

  private final YamlFile yaml;
  private @Nullable Level onError;
  private @Nullable Boolean observe;
  private @Nullable Boolean unattended;
  private @Nullable Integer megabytes;
  private @Nullable Integer days;

  /** One file's lines. A null stands for something that it leaves to other layers. */
  record Lines(
      @Nullable Level onError,
      @Nullable Boolean observe,
      @Nullable Boolean unattended,
      @Nullable Integer megabytes,
      @Nullable Integer days) {
    Conduct over(Conduct earlier) {
      return new Conduct(
          Objects.requireNonNullElse(onError, earlier.onError()),
          Objects.requireNonNullElse(observe, earlier.observe()),
          Objects.requireNonNullElse(unattended, earlier.unattended()),
          Objects.requireNonNullElse(megabytes, earlier.undoMegabytes()),
          Objects.requireNonNullElse(days, earlier.undoDays()));
    }
  }

  ConductParser(YamlFile yaml) {
    this.yaml = yaml;
  }

  /** Takes an entry with one of the {@link #KEYS}. */
  void read(YamlFile.Entry entry) {
    switch (entry.key()) {
      case "on-error" ->
          onError =
              yaml.word(entry, "value", List.of("ask", "pass", "block"))
                  .map(
                      word ->
                          word.equals("pass")
                              ? Level.OFF
                              : Level.valueOf(word.toUpperCase(Locale.ROOT)))
                  .orElse(null);
      case "mode" ->
          observe =
              yaml.word(entry, "mode", List.of("enforce", "observe"))
                  .map("observe"::equals)
                  .orElse(null);
      case "unattended" -> unattended = yaml.flag(entry);
      default -> readUndo(entry);
    }
  }

  Lines lines() {
    return new Lines(onError, observe, unattended, megabytes, days);
  }

  private void readUndo(YamlFile.Entry undo) {
    if (!undo.isMapping() && !undo.isEmpty()) {
      megabytes =
          yaml.word(undo, "value", List.of("on", "off"))
              .map(word -> word.equals("on") ? Conduct.USUAL.undoMegabytes() : 0)
              .orElse(null);
      return;
    }
    for (YamlFile.Entry entry : yaml.entries(undo)) {
      if (entry.key().equals(MEGABYTES.name())) {
        megabytes = yaml.value(entry, MEGABYTES).orElse(null);
      } else if (entry.key().equals(DAYS.name())) {
        days = yaml.value(entry, DAYS).orElse(null);
      } else {
        yaml.unknown(entry, "key", List.of(MEGABYTES.name(), DAYS.name()));
      }
    }
  }
}
