package dev.whittle.cli.selectors;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.whittle.cli.selectors.MiniZincText.Span;
import dev.whittle.flatzinc.CandidateFlatZinc;
import java.util.List;

/**
 * Makes the solver's library fit for explanations. Each of its global constraints gets a half-reified form that ends in
 * the same propagator, where MiniZinc would otherwise decompose it.
 */
public final class SelectorLibrary {
    /** The flags to compile with. Chains of implications stay, so that no selector is merged into another Boolean. */
    public static final List<String> FLAGS = List.of("--no-chain-compression");

    /** An array of one new Boolean. A function that returned the Boolean itself would be reified like a predicate. */
    static final String NEW_SELECTOR = "whittle_selector";

    private static final String ADDITIONS = """

            predicate %1$s(var bool: selector, int: number, string: label);
            function array[int] of var bool: %2$s(int: number, string: label) :: promise_total =
              let { var bool: selector; constraint %1$s(selector, number, label) } in [selector];

            %% MiniZinc 2.6 can ask for this where it needs an equivalence.
            predicate set_in_imp(var int: x, set of int: s, var bool: b) = set_in_reif(x, s, b);
            """.formatted(CandidateFlatZinc.MARK, NEW_SELECTOR);

    private SelectorLibrary() {}

    /** The text that stands in for a file of the library. */
    public static String extend(String fileName, String content) {
        if (fileName.startsWith("redefinitions")) {
            return fileName.equals("redefinitions.mzn") ? content + ADDITIONS : content;
        }
        MiniZincText text = new MiniZincText(content.getBytes(ISO_8859_1));
        StringBuilder extended = new StringBuilder(content);
        for (Span item : text.items()) {
            String name = text.word(item.from() + 1);
            if (text.is(item.from(), "predicate") && name.matches("(fzn|whittle)_.*(?<!_reif|_imp)")) {
                extended.append("\npredicate %s_imp(%s, var bool: whittle_on)"
                        .formatted(name, text.compact(text.inside(item.from() + 2))));
                int equals = text.find(item, "=");
                if (equals < item.to()) {
                    extended.append(" = whittle_on -> (%s)".formatted(text.compact(new Span(equals + 1, item.to()))));
                }
                extended.append(";\n");
            }
        }
        return extended.toString();
    }
}
