package dev.agentguard.engine.shell;

import static dev.agentguard.engine.shell.Reading.bash;
import static dev.agentguard.engine.shell.Reading.last;
import static dev.agentguard.engine.shell.Reading.parses;
import static dev.agentguard.engine.shell.Reading.programs;
import static dev.agentguard.engine.shell.Reading.words;

import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

class SyntaxTest {
  @TestFactory
  Stream<DynamicTest> findsTheCommandsOfEveryConstruct() {
    return Reading.table(
        command -> (parses(command) ? "" : "invalid ") + programs(bash(command).commands()),
        """
        a; b & c && d || e | f |& g → a b c d e f g
        a # b; c⏎d e#f → a d
        a \\⏎ b &&⏎ c |⏎ d → a c d
        (a; (b)) ; { c; } > f → a b c
        ((a) ; b) → a b
        ((a '))'; b) ); (( $(c ')') )) → a b c
        a ${x:-<(b)} → b a
        if a; then b; elif c; then d; else e; fi → a c b d e
        while a; do b; done; until c⏎do d; done → a b c d
        for x in $(a); do b; done → a b
        for ((i = $(a); i < 3; i++)); do b; done → a b
        for x; { a; } → a
        select x in 1; do a; done → a
        case $(a) in (x|y) b;; z) c;& *) d;;& esac → a b c d
        echo $(case x in x) a;; esac) → a echo
        f() { a; }; function g { b; }; function h() (c); h; g → h c g b
        function f (a); f → f a
        [[ $(a) =~ ^(x|y z)$ && b < c ]] && d → a d
        (( x = $(a) << 2 )); b $((1 + (2))) $[3] → a b
        ! time { a; }; time -p b; time X=1 c → a time b c
        coproc a; coproc NAME { b; } → a b
        x=(1 $(a) # c⏎ 2) y[1]=$(b) → a b
        x[1 + 2]=y; x[$(a)]+=y b → a b
        a <(b) >(c) 2>&1 {fd}>f &>g → b c a
        a "$(b "$(c)")" `d \\`e\\`` → c b e d a
        a ${x:-$(b)} ${y/$(c)/z} ${z[$(d)]} → b c d a
        a "${x:-'$(b)'}" ${x:-'$(c)'} → b a
        a @(x|$(b)) !(y) → b a
        a if then done } → a
        cat <<A; b⏎c⏎A⏎d → cat b d
        a <<A <<'B'⏎$(b)⏎A⏎$(c)⏎B⏎d → b a d
        a <<A⏎`b` \\`c\\` '$(d)'⏎A → b d a
        a <<-A⏎\tb⏎\tA⏎c → a c
        a <<A⏎x\\⏎A⏎b⏎A⏎c → a c
        a <<\\A $(b⏎c)⏎$(d)⏎A → b c a
        a "$(cat <<'A'⏎it's ) "⏎A⏎)"; b → cat a b
        a $(cat <<A⏎x⏎A); b → cat a b
        a <<A⏎never closed → a
        """);
  }

  @TestFactory
  Stream<DynamicTest> readsOnAfterASyntaxError() {
    return Reading.table(
        command -> (parses(command) ? "valid " : "") + programs(bash(command).commands()),
        """
        a⏎fi⏎b → a b
        a⏎b 'open → a b
        a; ) ; b → a b
        if a; then b → a b
        a && → a
        a $(b → b a
        a | | b → a b
        a ;; b → a b
        [[ x; a → a
        """);
  }

  @TestFactory
  Stream<DynamicTest> removesQuotesAndEscapes() {
    return Reading.table(
        command -> words(last(command).arguments()),
        """
        a 'b c' "d e" f\\ g "" → b c,d e,f g,
        a "\\$x \\a \\"" '\\n' → $x \\a ",\\n
        a $'\\x72\\155\\u0021\\'' $"b" → rm!',b
        a $ b$ "$" → $,b$,$
        a x{b,c{d,e}}y → xby,xcdy,xcey
        a {1..3} {08..10} {c..a..2} → 1,2,3,08,09,10,c,a
        a {} {b} '{c,d}' {e\\,f} {g,h → {},{b},{c,d},{e,f},{g,h
        a {1..99999} → ?{1..99999}
        """);
  }
}
