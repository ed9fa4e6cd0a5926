package dev.agentguard.app.semantic;

import dev.agentguard.app.machine.BadInput;
import dev.agentguard.engine.files.SafeFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Chooses what to take from a model's repository or folder. */
final class ModelFiles {
  private static final String WEIGHTS = "model.onnx";
  private static final String TOKENIZER = "tokenizer.json";
  private static final List<String> CONFIGS =
      List.of(
          "config.json",
          "tokenizer_config.json",
          "modules.json",
          "sentence_bert_config.json",
          "1_Pooling/config.json");

  private ModelFiles() {}

  /** The path of each file in the source, by the name that it is installed under. */
  static Map<String, String> choose(String model, Predicate<String> has) {
    // A quantised file is a quarter of the size, and faster.
    boolean arm = System.getProperty("os.arch").equals("aarch64");
    String weights =
        Stream.of(
                arm ? "model_qint8_arm64.onnx" : "model_quint8_avx2.onnx",
                "model_quantized.onnx",
                WEIGHTS)
            .flatMap(name -> Stream.of("onnx/" + name, name))
            .filter(has)
            .findFirst()
            .orElseThrow(
                () ->
                    new BadInput(
                        model
                            + " has no ONNX file, such as onnx/model.onnx. Choose another with"
                            + " --model, or export it to ONNX and give --model that folder."));
    if (!has.test(TOKENIZER)) {
      throw new BadInput(model + " has no " + TOKENIZER + ". Choose another with --model.");
    }
    Map<String, String> files = new LinkedHashMap<>();
    CONFIGS.stream().filter(has).forEach(name -> files.put(name, name));
    files.put(TOKENIZER, TOKENIZER);
    files.put(WEIGHTS, weights);
    return files;
  }

  static void copy(Path from, Path into) throws IOException {
    for (Map.Entry<String, String> file :
        choose(from.toString(), name -> Files.isRegularFile(from.resolve(name))).entrySet()) {
      Path target = into.resolve(file.getKey());
      SafeFiles.createFolder(SafeFiles.folderOf(target));
      Files.copy(from.resolve(file.getValue()), target);
    }
  }
}
