package dev.agentguard.engine.shell;

import static dev.agentguard.engine.shell.Reading.bash;
import static dev.agentguard.engine.shell.Reading.last;
import static dev.agentguard.engine.shell.Reading.words;
import static org.assertj.core.api.Assertions.assertThat;

import dev.agentguard.api.Argument;
import dev.agentguard.api.Command;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class StateTest {
  @TestFactory
  Stream<DynamicTest> followsVariables() {
    return Reading.table(
        command -> words(last(command).arguments()),
        """
        a ~ ~/b '~' b~ of=~/c ~root → /h,/h/b,~,b~,of=/h/c,?~root
        a $HOME ${PWD} $TMPDIR $CLAUDE_PROJECT_DIR → /h,/p,/t,/p
        a ${AGENTGUARD_HOME:-x} "${CLAUDE_CONFIG_DIR:-$HOME/x}" → /h/.agentguard,/h/.claude
        ssh b 'a $CLAUDE_PROJECT_DIR' → ?$CLAUDE_PROJECT_DIR
        cd web; a "$(git rev-parse --show-toplevel)/b" → /p/b
        cd /pq; a $(git rev-parse --show-toplevel) → ?$(git rev-parse --show-toplevel)
        a $(git rev-parse HEAD) → ?$(git rev-parse HEAD)
        git -c alias.x='reset --hard' x HEAD → -c,alias.x=reset --hard,reset,--hard,HEAD
        git -c alias.push=status push → -c,alias.push=status,push
        GIT_CONFIG_COUNT=1 GIT_CONFIG_KEY_0=alias.x GIT_CONFIG_VALUE_0=clean git x -f → clean,-f
        x='b c'; a $x "$x" → b,c,b c
        x=; a $x "$x" ${x:-d} ${x-e} ${x:+f} → ,d
        a ${X:-d} ${TMPDIR:-/tmp} → ?${X:-d},/t
        unset x; a ${x:=d} $x → d,d
        x=b; x+=c; a $x → bc
        x=d/f.tar.gz; a ${x%.*} ${x%%.*} ${x##*/} ${x#d} ${x/d/e} → d/f.tar,d/f,f.tar.gz,/f.tar.gz,?${x/d/e}
        x=(b 'c d'); x+=(e); a "${x[@]}" ${x[2]} → b,c d,e,e
        x=; a ${x:-"b c"} ${x:-d e} → b c,d,e
        x=b; a $x{c,/d} ${x}{e,f} ~{g,/i} → ?$xc,b/d,be,bf,?~g,/h/i
        declare -A x=([b]=c); a ${x[0]} → ?${x[0]}
        x=b a $x → ?$x
        x=b; (x=c); x=d | e; a $x → b
        x=b; read x; a $x → ?$x
        x=1; ((x++)); a $x → ?$x
        x=b; if t; then x=c; fi; a $x → ?$x
        x=b; if t; then x=c; else a $x; fi → b
        x=b; if t; then x=c; exit; fi; a $x → b
        x=b; [ -d c ] && x=c; a $x → ?$x
        x=b; while t; do a $x; x=c; done → ?$x
        for x in b c; do t && break; done; a $x → ?$x
        for x in *.log; do a "$x"; done → *.log
        f() { local x=c; }; x=b; f; a $x → b
        f() { shift; a "$@" $1; }; f b c 'd e' → c,d e,c
        f() { a $x; }; x=b f → b
        x='b c'; export y=$x; a "$y" → b c
        x=b; sh -c 'a $x' → ?$x
        export x=b; y=c sh -c 'a $x $y $1' sh d → b,c,d
        sh -c "a '$X/b'" → ?$X/b
        x=$(b); a c/$x → ?c/$(b)
        a $(mktemp -d) $(mktemp -p /v b.XX) $(mktemp c.XX) → /t/tmp.XXXXXXXXXX,/v/b.XX1,c.XX2
        a $(cd b && pwd) $(dirname /c/d) $(basename /c/d) → /p/b,/c,d
        printf -v x '%s-%s' b c; a $x → b-c
        IFS=:; x=b:c; a $x → b,c
        """);
  }

  @TestFactory
  Stream<DynamicTest> followsTheWorkingFolder() {
    return Reading.table(
        command -> last(command).cwd().map(Path::toString).orElse("unknown"),
        """
        cd web && a → /p/web
        cd; a → /h
        unset HOME; cd; a → /p
        cd b; cd ../c; cd -; a → /p/b
        (cd b); cd c | d; a → /p
        pushd b; pushd /c; popd; a → /p/b
        cd b || exit; a → /p/b
        cd b || cd c; a → unknown
        test -d b && cd b; a → unknown
        test -d b && cd b && a → /p/b
        cd $X; a → unknown
        cd $X; cd /b; a → /b
        cd b*; a → unknown
        command cd b; sudo cd c; a → /p/b
        eval cd b; sh -c 'cd c'; a → /p/b
        git -C b -C c status → /p/b/c
        git commit -C HEAD → /p
        env -C b a → /p/b
        ssh host a → unknown
        """);
  }

  @Test
  void knowsTheVariablesThatACommandIsGiven() {
    assertThat(last("A=1; export B=2; C=$X sudo D=4 env B=5 a").variables())
        .isEqualTo(
            Map.of(
                "B",
                new Argument("5", true),
                "C",
                new Argument("$X", false),
                "D",
                new Argument("4", true)));
    assertThat(last("A=1 docker exec -e B=2 db a").variables()).containsOnlyKeys("B");
  }

  @Test
  void tellsAForkBombFromRecursion() {
    assertThat(bash(":(){ :|:& };:").commands()).anyMatch(Command::spawnsItself);
    assertThat(bash("f() { g & }; g() { f; }; f").commands()).anyMatch(Command::spawnsItself);
    assertThat(bash("f() { a || f; }; f | b").commands())
        .hasSize(4)
        .noneMatch(Command::spawnsItself);
  }
}
