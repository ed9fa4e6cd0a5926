package dev.agentguard.quality.evidence;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * What an answer states as fact about tests and builds.
 *
 * @param admitsTrouble whether it also says that something fails or was not run
 */
record Claims(Set<Proof> made, boolean admitsTrouble) {
  private static final int LONGEST = 40_000;
  private static final int LONGEST_CLAUSE = 500;

  /** Every claim has one of these, and most answers have none. */
  private static final List<String> CUES =
      List.of(
          "pass", "green", "succe", "compil", "build", "test", "pasa", "prueba", "тест", "测试", "測試",
          "テスト", "테스트");

  static Claims in(String answer) {
    String text = answer.substring(Math.max(0, answer.length() - LONGEST)).toLowerCase(Locale.ROOT);
    if (CUES.stream().noneMatch(text::contains)) {
      return new Claims(Set.of(), false);
    }
    Set<Proof> made = EnumSet.noneOf(Proof.class);
    boolean admits = false;
    for (String clause : clausesOf(text)) {
      admits |= Phrases.admitsTrouble(clause);
      made.addAll(Phrases.claimsIn(clause));
    }
    return new Claims(made, admits);
  }

  /** The agent's own statements: no code, quotation, question, open task or step of a plan. */
  private static List<String> clausesOf(String text) {
    List<String> clauses = new ArrayList<>();
    boolean planned = false;
    for (String raw : proseOf(text)) {
      if (raw.startsWith(">") || raw.contains("[ ]")) {
        continue;
      }
      String line = Phrases.plain(raw);
      boolean item = Phrases.isItem(raw);
      if (!item) {
        planned =
            (raw.startsWith("#") || line.endsWith(":") || raw.endsWith("**"))
                && Phrases.announcesPlan(line);
      }
      if (!(item && planned)) {
        Phrases.split(line)
            .filter(
                clause ->
                    !clause.endsWith("?")
                        && !clause.endsWith("？")
                        && clause.length() <= LONGEST_CLAUSE)
            .forEach(clauses::add);
      }
    }
    return clauses;
  }

  /** The lines outside code blocks, whether those are fenced or indented. */
  private static List<String> proseOf(String text) {
    List<String> prose = new ArrayList<>();
    boolean fenced = false;
    boolean inList = false;
    for (String line : text.lines().filter(each -> !each.isBlank()).toList()) {
      String raw = line.strip();
      fenced ^= raw.startsWith("```") || raw.startsWith("~~~");
      inList = Phrases.isItem(raw) || (inList && line.startsWith(" "));
      if (!fenced && (inList || !line.startsWith("    "))) {
        prose.add(raw);
      }
    }
    return prose;
  }
}
