package dev.agentguard.engine.shell;

import static dev.agentguard.engine.shell.Reading.bash;
import static dev.agentguard.engine.shell.Reading.files;
import static dev.agentguard.engine.shell.Reading.parses;
import static dev.agentguard.engine.shell.Reading.powerShell;
import static org.assertj.core.api.Assertions.assertThat;

import dev.agentguard.api.Argument;
import dev.agentguard.api.Effects;
import dev.agentguard.api.FileAccess;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class PropertiesTest {

  private static final List<String> TOKENS =
      List.of(
          " ", " ", "\n", ";", "&", "|", "(", ")", "{ ", "}", "'", "\"", "\\", "`", "$", "$(", "${",
          "$((", "<", ">", "<<", "A", "x", "=", ",", "-", "-c ", "#", "~", "/", "..", "*", "\0",
          "é", "if ", "then ", "fi", "for ", "in ", "do ", "done", "case ", "esac", "[[ ", " ]]",
          "rm ", "cd ", "sh ", "eval ", "echo ", "printf ", "xargs ", "find ", "cp ", "ssh ",
          "curl ");

  private static final List<String> ENCLOSURES =
      List.of(
          "( %s\n)",
          "{ %s\n}",
          "a $( %s\n)",
          "a \"$( %s\n)\"",
          "a <( %s\n)",
          "if a; then %s\nfi",
          "while a; do %s\ndone",
          "case a in b) %s\n;; esac",
          "a | { %s\n}",
          "a || { %s\n}");

  @Provide
  Arbitrary<String> soup() {
    return Arbitraries.of(TOKENS).list().ofMaxSize(40).map(tokens -> String.join("", tokens));
  }

  @Provide
  Arbitrary<List<Integer>> enclosures() {
    return Arbitraries.integers().between(0, ENCLOSURES.size() + 1).list().ofMaxSize(6);
  }

  @Property(seed = "1", tries = 3000)
  void anyTextIsReadAndKnownLocalPathsAreNormal(@ForAll("soup") String text) {
    for (Effects effects : List.of(bash(text), powerShell(text))) {
      for (FileAccess file : effects.files()) {
        assertThat(file.path().text()).doesNotContain("\0");
        if (file.path().known() && !file.remote()) {
          assertThat(file.path().text() + "/").startsWith("/").doesNotContain("/../", "/./");
        }
      }
    }
  }

  @Property(seed = "2")
  void quotedTextIsOneWordOfData(@ForAll("soup") String text) {
    Effects effects = bash("echo " + quote(text));
    assertThat(effects.commands()).hasSize(1);
    assertThat(effects.commands().get(0).arguments())
        .containsExactly(new Argument(text.replace("\0", ""), true));
  }

  @Property(seed = "3")
  void whatFollowsALineCannotHideIt(@ForAll("soup") String text) {
    assertThat(files(bash("rm /a\n" + text))).startsWith("D:/a");
  }

  @Property(seed = "4")
  void aCommandIsFoundInsideAnyConstructs(@ForAll("enclosures") List<Integer> choices) {
    String script = "rm /a";
    for (int choice : choices) {
      if (choice < ENCLOSURES.size()) {
        script = ENCLOSURES.get(choice).formatted(script);
      } else {
        script = (choice == ENCLOSURES.size() ? "sudo sh -c " : "eval ") + quote(script);
      }
    }
    assertThat(parses(script)).isTrue();
    assertThat(files(bash(script))).isEqualTo("D:/a");
  }

  private static String quote(String text) {
    return "'" + text.replace("'", "'\\''") + "'";
  }
}
