package dev.agentguard.engine.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class SkimmerTest {
  private static final List<String> PIECES =
      List.of("a", "é", "😀", "\"", "\\", "\n", "{", "}", "[", "]", ",", ":", " ");

  private final Random random = new Random(7);

  @Test
  void itFindsWhatWasWrittenBehindAnyOtherValue() throws IOException {
    for (int round = 0; round < 500; round++) {
      String text = text();
      long number = random.nextInt();
      assertThat(skim(line(text, number))).containsExactly(text, number, true);
    }
  }

  @Test
  void aLineThatIsCutAnywhereIsRefused() {
    for (int round = 0; round < 20; round++) {
      byte[] whole = line(text(), 1);
      for (int length = 0; length < whole.length; length++) {
        byte[] cut = Arrays.copyOf(whole, length);
        assertThatThrownBy(() -> skim(cut)).isInstanceOf(IOException.class);
      }
    }
  }

  private byte[] line(String text, long number) {
    return Json.write(
            Json.object(
                "other", value(3), "text", text, "more", value(3), "number", number, "flag", true))
        .getBytes(UTF_8);
  }

  private static List<Object> skim(byte[] line) throws IOException {
    List<Object> found = new ArrayList<>();
    Skimmer json = new Skimmer(line);
    for (boolean inside = json.enter('{'); inside && json.hasNext(); ) {
      switch (json.name()) {
        case "text" -> found.add(json.text());
        case "number" -> found.add(json.number());
        case "flag" -> found.add(json.flag());
        default -> json.skip();
      }
    }
    return found;
  }

  private Object value(int depth) {
    return switch (random.nextInt(depth == 0 ? 3 : 5)) {
      case 0 -> text();
      case 1 -> random.nextInt();
      case 2 -> random.nextBoolean();
      case 3 -> List.of(value(depth - 1), value(depth - 1));
      default -> Map.of(text(), value(depth - 1));
    };
  }

  private String text() {
    return random
        .ints(random.nextInt(8), 0, PIECES.size())
        .mapToObj(PIECES::get)
        .collect(Collectors.joining());
  }
}
