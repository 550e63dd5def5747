package dev.whittle.cli.selectors;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SelectorSourcesTest {
    /** What gets a selector is shown in angle brackets, after its loop variables and its name. */
    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '`', textBlock = """
            a /\\ (b /\\ c)                           @ «a» /\\ («b» /\\ «c»)
            a /\\ b \\/ c                             @ «a /\\ b \\/ c»
            a /\\ b -> c                              @ «a /\\ b -> c»
            a /\\ b ∨ c                               @ «a /\\ b ∨ c»
            not forall(i in S)(a)                     @ «not forall(i in S)(a)»
            forall(i in S)(a) = b                     @ «forall(i in S)(a) = b»
            forall(i in S)(a) -> b                    @ «forall(i in S)(a) -> b»
            a -> forall(i in S)(b)                    @ a -> forall(i in S)(«i b»)
            a <-> forall(i in S)(b)                   @ «a <-> forall(i in S)(b)»
            forall(i, j in f(1, 2), _ in S, k = 1)(a) @ forall(i, j in f(1, 2), _ in S, k = 1)(«i j a»)
            forall([a | i in S]) :: domain            @ forall([«i a» | i in S]) :: domain
            forall([a, b] ++ c)                       @ «forall([a, b] ++ c)»
            forall(xs)                                @ «forall(xs)»
            if a /\\ b then c elseif d then e endif   @ if a /\\ b then «c» elseif d then «e» endif
            a /\\ let { int: k = 1; } in b /\\ c      @ «a» /\\ let { int: k = 1; } in «b» /\\ «c»
            a /\\ let { int: k = 1 } in b \\/ c       @ «a» /\\ let { int: k = 1 } in «b \\/ c»
            let { var 1..2: y } in a /\\ b            @ «let { var 1..2: y } in a /\\ b»
            :: "n" a /\\ (b) :: "m"                   @ :: "n" «"n"a» /\\ («"m"b») :: "m"
            redundant_constraint(a /\\ b)             @ redundant_constraint(«a» /\\ «b»)
            assume([a, b])                            @ forall([«a», «b»])
            f(";\\(g(")"))") /* ; ) */ /\\ 'a)'       @ «f(";\\(g(")"))")» /* ; ) */ /\\ «'a)'»
            forall(i in S)(a                          @ «forall(i in S)(a»
            """)
    void eachConjunctGetsASelector(String constraint, String expected) {
        SelectorSources sources = new SelectorSources(false);
        sources.add("m.mzn", ("constraint " + constraint).getBytes(UTF_8));
        String plain = new String(sources.rewritten("m.mzn", path -> path), UTF_8);
        String wanted = "constraint " + expected.replace("»", "))");
        assertEquals(
                wanted,
                plain.replaceAll("\\(whittle_selector\\(\\d+, ", "«")
                        .replaceAll("show\\((\\w+)\\) \\+\\+ \"\\\\t\" \\+\\+ ", "$1 ")
                        .replaceAll("(\"\")?\\)\\[1] -> \\(", ""));
    }

    @Test
    void aConjunctKnowsItsLineIndicesAndName() {
        SelectorSources sources = new SelectorSources(false);
        sources.add(
                "m.mzn",
                "% constraint a;\nconstraint forall(i, j in S)(\r\n  x[i] < % why\n x[j] :: \"größer\");"
                        .getBytes(UTF_8));
        assertEquals(
                new SourceConstraint("m.mzn", 3, "a\tb", Map.of("i", "1", "j", "Ann"), "x[i] < x[j]"),
                sources.constraintOf(0, "1\tAnn\ta\tb", value -> value));
    }
}
