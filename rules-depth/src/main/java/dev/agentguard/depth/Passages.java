package dev.agentguard.depth;

import java.util.ArrayList;
import java.util.List;

/** Gathers sentences into passages that are long enough to have a meaning, and to have only one. */
final class Passages {
  /** The letters at which a passage is complete. */
  private static final double FULL = 120;

  private final List<SemanticLayer.Passage> complete = new ArrayList<>();
  private final StringBuilder text = new StringBuilder();
  private double size;
  private double content;

  static List<String> of(List<Sentence> sentences) {
    Passages passages = new Passages();
    sentences.forEach(sentence -> passages.add(sentence, 0));
    return passages.all().stream().map(SemanticLayer.Passage::text).toList();
  }

  void add(Sentence sentence, double added) {
    text.append(text.isEmpty() ? "" : " ").append(sentence.text());
    size += sentence.size();
    content += added;
    if (size >= FULL) {
      complete.add(new SemanticLayer.Passage(text.toString(), content));
      text.setLength(0);
      size = 0;
      content = 0;
    }
  }

  List<SemanticLayer.Passage> all() {
    List<SemanticLayer.Passage> all = new ArrayList<>(complete);
    if (!text.isEmpty()) {
      all.add(new SemanticLayer.Passage(text.toString(), content));
    }
    return all;
  }
}
