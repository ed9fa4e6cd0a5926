package dev.agentguard.quality;

import dev.agentguard.api.Activation;
import dev.agentguard.api.Finding;
import dev.agentguard.api.RuleSpec;
import dev.agentguard.testkit.Guard;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests what all content rules share, with one that objects to a call of bad(). */
class EditTest {
  private static final String RULE = "sample/bad";

  private final Guard guard =
      Guard.with(
          new QualityPack("sample", Activation.ON) {
            @Override
            public List<RuleSpec<?>> rules() {
              return List.of(
                  ContentRule.beforeEdit(
                      "bad",
                      options ->
                          (edit, context) ->
                              edit
                                  .added(source -> source.find(Pattern.compile("bad\\("), "call"))
                                  .stream()
                                  .map(spot -> edit.report(spot, Finding.of("It is bad.")))
                                  .toList()));
            }
          });

  @Test
  void onlyWhatIsAddedCounts() {
    guard.file("a.py", "one()\nbad(1)\ntwo()\n");
    guard.edit("a.py", "bad(1)", "bad(2)").passes();
    guard.write("a.py", "two()\none()\nbad(1)\n").passes();
    guard.edit("a.py", "one()", "bad(1)\nzero()\none()").warns(RULE).says("a.py:1: It is bad.");
  }

  @Test
  void aWarningComesOnceAndNamesEveryLine() {
    guard.write("a.py", "bad(1)\r\nbad(2)\r\n").warns(RULE).says("a.py:1, 2: It is bad.");
    guard.write("a.py", "bad(1)\nbad(2)\n").passes();
  }

  @Test
  void textThatACommandWritesIsJudgedToo() {
    guard.file("a.py", "import os\nbad(1)\n");
    guard.bash("cat > a.py <<'E'\nimport os\nbad(1)\ngood()\nE").passes();
    guard.bash("echo 'bad(2)' >> a.py").warns(RULE).says("a.py: It is bad.");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"node_modules/x/a.js", "/tmp/try.py", "api/a_pb2.py", "test/fixtures/a.py"})
  void filesThatNobodyMaintainsAreLeftAlone(String path) {
    guard.write(path, "bad(1)").passes();
  }

  @Test
  void aCommentWithAReasonExcusesALine() {
    guard.write("a.py", "bad(1)  # agentguard:ignore sample/bad it is checked above").passes();
    guard
        .write("b.py", "# agentguard:ignore sample/* legacy\nbad(1)\nbad(2)")
        .warns(RULE)
        .says("b.py:3:");
    guard.write("c.py", "bad(1)  # agentguard:ignore sample/bad").warns(RULE);
    guard.write("d.py", "bad(1)  # agentguard:ignore other/rule legacy").warns(RULE);
  }

  @Test
  void aNewCommentSparesNoQuestion() {
    String comment = "# agentguard:ignore sample/bad legacy\n";
    guard.config("rules: {sample/bad: ask}");
    guard.write("a.py", comment + "bad(1)").asks(RULE);
    guard.file("a.py", comment).write("a.py", comment + "bad(1)").passes();
  }

  @Test
  void anExceptionCoversPaths() {
    guard.config("exceptions: [{rule: sample/bad, paths: legacy/**, reason: Old}]");
    guard.write("legacy/a.py", "bad(1)").passes();
    guard.write("new/a.py", "bad(1)").warns(RULE);
  }
}
