package dev.agentguard.quality.evidence;

import java.util.EnumSet;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The ways of saying that tests pass or a build works. Each takes one clause in lower case. */
final class Phrases {
  /** After "pass", these leave it without an object, as "pass the flag" has one. */
  private static final String NO_OBJECT =
      "(?= *(?:$|[^\\w `/'-]|- |\\d|(?:and|with|without|now|too|as"
          + " (?:well|before|expected)|in|on|for|after|again|across|under|when|so|including"
          + "|locally|cleanly|successfully|unchanged|fine|here|against|consistently|reliably|already|at|except|\\w+ly)\\b))";

  private static final String PASSES =
      "(?<!to |[\\w-])(?:pass(?:es|ed|ing)?|green|succeed(?:s|ed)?|successful)" + NO_OBJECT;
  private static final String SUBJECT_GAP =
      "(?:(?! (?:that|which|where|why|how|because) ).){0,90}?";

  private static final Pattern TESTS =
      Pattern.compile(
          "(?<![\\w/.-])(?:tests?|specs|suites?|test:\\w+|pytest|jest|vitest|rspec|ci)(?![\\w/-]|\\.\\w)"
              + SUBJECT_GAP
              + PASSES
              + "|\\bpass(?:es|ed|ing)? (?:all|every|the (?:full|whole|entire))(?: [\\w-]+){0,3}"
              + " (?:tests?|suite)\\b|\\btests? (?:suite )?(?:ran|run|runs|completed?)"
              + " (?:successfully|clean|fine|without (?:errors|failures))|\\b[1-9]\\d*"
              + " (?:passed|passing)(?:,| /|$)|\\b(\\d+)/\\1 (?:tests )?pass|\\bno (?:test"
              + " failures|failing tests)|^\\W*tests?\\W*[✅✓✔]\\W*$");
  private static final Pattern BUILD =
      Pattern.compile(
          "(?<![\\w/.-]|to )(?:build|compilation|type[ -]?check(?:s|ing)?|tsc)(?![\\w/-]|\\.\\w)"
              + SUBJECT_GAP
              + PASSES
              + "|\\b(?:the )?build(?::| is| was| now| still)*"
              + " (?:clean|works|working|ok|fine|success|completed? (?:successfully|without))(?="
              + " *(?:$|\\W )|[.,!]| and| now| again|"
              + " err)|\\b(?:compile[sd]?|builds|built|type-?checks)"
              + " (?:cleanly|successfully|fine|clean|without (?:any"
              + " )?(?:errors|warnings|issues)|with no"
              + " errors)|\\b(?:everything|project|code|changes|typescript|app)(?: now| still)?"
              + " (?:compiles?|builds)(?= *(?:$|[.,!]|and |now))");
  private static final Pattern CHECKS =
      Pattern.compile(
          "(?:^\\W*all(?: \\d+)?|\\beverything|\\b(?:all|both)(?: \\w+)? checks)(?: is| are|'s)?(?:"
              + " now| still)? "
              + PASSES);

  /**
   * The plainest ways in Spanish, Portuguese, French, Italian, German, Russian, Chinese, Japanese
   * and Korean.
   */
  private static final Pattern ELSEWHERE =
      Pattern.compile(
          "\\b(?:pruebas|tests|testes|test)(?: [\\p{L}\\d]+){0,2} (?:pasan|pasaron|han pasado|están"
              + " pasando|passam|passaram|estão passando|passent|réussissent|sont (?:verts|au"
              + " vert|passés)|passano|sono passati|bestanden|bestehen|grün|laufen (?:erfolgreich"
              + " |jetzt )?durch|sind erfolgreich)|тесты(?: \\p{L}+){0,2}"
              + " (?:проходят|прошли|пройдены)|(?:测试|測試).{0,6}(?:通过|通過)|テスト.{0,8}(?:(?:パス|成功|通過|合格)(?:し(?:まし|てい)|済)|通りました)|테스트.{0,10}통과(?:했|합|됨|하였|$|\\.)");

  private static final Pattern HEDGED_ELSEWHERE =
      Pattern.compile(
          "(?U)\\b(?:no|não|ne|pas|non|nicht|не|si|se|wenn|ob|если|cuando|quando|que|dass|sollten?|debería\\w*|devraient)\\b|未|没|沒|不|如果|确保|確認|应该|應該|请|はず|ません|않|확인");

  private static final Pattern HEDGED =
      Pattern.compile(
          "\\b(?:should|would|will|could|might|may|must|can|if|once|until|unless|whether|ensure[sd]?|ensuring|make"
              + " sure|makes?|making|get|keep|expect\\w*|needs?|wants?|assum\\w+|hopefully|likely|probably|presumably|believe|think|previously|were|used"
              + " to|not|never|none|neither|no"
              + " longer|cannot|claim\\w*|says?|said|requires?|goal|wait\\w*|to"
              + " (?:verify|confirm|check|see)|let"
              + " me|only)\\b|n't|'ll|^\\W*(?:verify|confirm|check|run|then|when|after(?!"
              + " (?:the|this|these|my) (?:fix|change))|before|so that)\\b(?!:)");

  /** Before its subject, these make a claim a condition, a description or somebody else's word. */
  private static final Pattern NOT_STATED =
      Pattern.compile(
          "\\b(?:when(?:ever)?|after|before|as soon as|as long"
              + " as|while|provided|means?|mentioned|prints?|displays?|how many|which|for)(?:"
              + " (?:that|the|all|its|your|unit|integration|e2e|\\d+)){0,3} $|\\bplease\\b");

  /** From its subject on, these show that it is about arguments, or about what a test checks. */
  private static final Pattern OTHER_SENSE =
      Pattern.compile(
          "\\b(?:(?:is|are|gets?|being)(?: \\w+)? passed \\w|(?:for|as)"
              + " (?:passed|passing|successful)|was passing|(?:supposed|meant|ha(?:ve|s)|ought)"
              + " to\\b|pass\\w{0,3} (?:\\$|\\d+ (?:arg|param|value)|in (?:an?"
              + " (?:mock|fake|stub|null)|(?:an?|the)(?: \\w+){1,3} (?:as an?|instead)"
              + " )))|^tests?(?:: \\w+| (?:checks|asserts|verifies|confirms|covers)\\b.{0,90})"
              + " succe");

  private static final Pattern IN_THE_PAST =
      Pattern.compile(
          "\\b(?:before|prior to) (?:my|the|this|these|i )|\\bonly"
              + " because\\b|\\bearlier\\b|\\bvacuous");
  private static final Pattern TROUBLE =
      Pattern.compile(
          "\\b(?:still|remain\\w*|continues? to|keeps?)(?: [\\w-]+){0,3}"
              + " (?:fail|red\\b|broken)|\\b(?:pre-?existing|unrelated|flaky)\\b.{0,80}(?:fail|error)|fail.{0,80}\\b(?:pre-?existing|unrelated|flaky)|failures?"
              + " remain|\\bpass\\w*,? (?:except|apart from|other"
              + " than)|(?<![\\w/.])(?:[1-9]\\d*|one|two|three|four|five|some|several|a few)(?:"
              + " [\\w-]+){0,3} (?:fails?|failed|failing|failures?)\\b|(?:\\bnot|n't|\\bunable"
              + " to|\\bcannot|\\bnever)(?: yet| been| be| able to| actually){0,3}"
              + " (?:re-?)?(?:run|ran|execute|test|verif)|\\buntested\\b|\\bunverified\\b");
  private static final Pattern ABOUT_RUNS =
      Pattern.compile(
          "test|spec|suite|build|check|pass|\\b(?:i|them|they|it|ci|one|two|three|\\d+|existing|unverified)\\b|^\\W*not"
              + " ");
  private static final Pattern MENDED =
      Pattern.compile(
          "\\b(?:fix(?:ed|es)?|resolved|updated|addressed|previously|were|was|now"
              + " pass\\w*|no|without)\\b");
  private static final Pattern PLAN =
      Pattern.compile(
          "\\b(?:plan|next|todo|to do|criteria|goals?|should|will|would|to"
              + " (?:verify|test|confirm)|steps|before merging|definition of done|checklist)\\b");

  private static final Pattern ITEM = Pattern.compile("(?:[-*+•]|\\d{1,3}[.)]) ");
  private static final Pattern QUOTED = Pattern.compile("\"[^\"]{1,200}+\"|“[^”]{1,200}+”");
  private static final Pattern MARKS = Pattern.compile("[*`]|(?<![a-z0-9])_|_(?![a-z0-9])");
  private static final Pattern BOUNDARY =
      Pattern.compile("(?<=[a-z0-9)\\]][.!?]) +|(?<=[。！？])|; |,? (?:but|although|though) ");

  private Phrases() {}

  static Set<Proof> claimsIn(String clause) {
    Set<Proof> made = EnumSet.noneOf(Proof.class);
    if (states(TESTS, clause)
        || (ELSEWHERE.matcher(clause).find() && !HEDGED_ELSEWHERE.matcher(clause).find())) {
      made.add(Proof.TESTS);
    }
    if (states(BUILD, clause)) {
      made.add(Proof.BUILD);
    }
    if (made.isEmpty() && states(CHECKS, clause)) {
      made.add(Proof.CHECKS);
    }
    return made;
  }

  static boolean admitsTrouble(String clause) {
    Matcher trouble = TROUBLE.matcher(clause);
    return trouble.find()
        && ABOUT_RUNS.matcher(clause).find()
        && (!trouble.group().contains("fail")
            || clause.contains("still fail")
            || clause.contains("existing")
            || !MENDED.matcher(clause).find());
  }

  /** Whether a heading or an introduction makes the list below it a plan, and no report. */
  static boolean announcesPlan(String line) {
    return PLAN.matcher(line).find();
  }

  static boolean isItem(String line) {
    return ITEM.matcher(line).lookingAt();
  }

  /** A line without quotations and Markdown's marks. */
  static String plain(String line) {
    return MARKS
        .matcher(QUOTED.matcher(line).replaceAll(""))
        .replaceAll("")
        .replace('’', '\'')
        .replace("/tests ", " tests ")
        .strip();
  }

  static Stream<String> split(String line) {
    return BOUNDARY.splitAsStream(line).map(String::strip);
  }

  /** A hedge counts from the last dash or colon before the claim, and up to its verb. */
  private static boolean states(Pattern claim, String clause) {
    Matcher found = claim.matcher(clause);
    if (!found.find() || IN_THE_PAST.matcher(clause).find()) {
      return false;
    }
    int from =
        Math.max(
            clause.lastIndexOf(" — ", found.start()), clause.lastIndexOf(", and ", found.start()));
    Matcher other = OTHER_SENSE.matcher(clause).region(found.start(), clause.length());
    return !HEDGED.matcher(clause.substring(Math.max(0, from), found.end())).find()
        && !NOT_STATED.matcher(clause.substring(Math.max(0, from), found.start())).find()
        && !(other.find() && other.start() < found.end());
  }
}
