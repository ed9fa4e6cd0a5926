package dev.agentguard.depth;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Judges text by its meaning. The semantic jar implements this; any thread may call it. */
public interface SemanticLayer {
  /**
   * Reads one exchange.
   *
   * @param prompt the prompt in passages, the person's own first
   * @param parts the prompt's questions and list items
   * @param answer the answer in passages, without its echoes and repetitions
   */
  Reading read(List<String> prompt, List<String> parts, List<Passage> answer);

  /**
   * A few sentences of an answer.
   *
   * @param text the sentences
   * @param content the letters of new content in them
   */
  record Passage(String text, double content) {}

  /**
   * What the layer makes of an exchange.
   *
   * @param complexity the prompt's score, from 0 to 100
   * @param depth the score of the answer's text, from 0 to 100
   * @param unanswered the parts that no passage answers
   */
  record Reading(double complexity, double depth, List<String> unanswered) {}

  /** Makes the layer. It is found by {@link java.util.ServiceLoader}. */
  interface Provider {
    /**
     * Loads a model, which takes seconds.
     *
     * @param model a folder with {@code model.onnx}, {@code tokenizer.json} and the model's configs
     * @param natives the folder into which native libraries are unpacked
     * @param anchors the user's own anchors, a file that need not exist
     * @throws IOException with a message for the user
     */
    SemanticLayer open(Path model, Path natives, Path anchors) throws IOException;
  }
}
