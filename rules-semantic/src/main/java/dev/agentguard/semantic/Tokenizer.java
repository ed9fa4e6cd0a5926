package dev.agentguard.semantic;

import ai.djl.huggingface.tokenizers.jni.TokenizersLibrary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The model's own tokenizer, run by Hugging Face's library. It lasts as long as the process. */
final class Tokenizer {
  private final TokenizersLibrary library = TokenizersLibrary.LIB;
  private final long handle;
  private final int maxTokens;

  Tokenizer(Path file, int maxTokens) throws IOException {
    this.handle = library.createTokenizerFromString(Files.readString(file));
    this.maxTokens = maxTokens;
    library.disablePadding(handle);
    library.disableTruncation(handle);
  }

  /** All the tokens of a text, in even windows that fit the model, each with its special tokens. */
  List<long[]> windows(String text) {
    long encoding = library.encode(handle, text, true);
    long[] ids = library.getTokenIds(encoding);
    long[] special = library.getSpecialTokenMask(encoding);
    library.deleteEncoding(encoding);
    if (ids.length <= maxTokens) {
      return List.of(ids);
    }
    int head = (int) special[0];
    int tail = (int) special[ids.length - 1];
    long body = (long) ids.length - head - tail;
    int count = (int) Math.ceil(body / (double) (maxTokens - head - tail));
    List<long[]> windows = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int from = (int) (body * i / count);
      int size = (int) (body * (i + 1) / count) - from;
      long[] window = Arrays.copyOf(ids, head + size + tail);
      System.arraycopy(ids, head + from, window, head, size);
      System.arraycopy(ids, ids.length - tail, window, head + size, tail);
      windows.add(window);
    }
    return windows;
  }
}
