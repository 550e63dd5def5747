package dev.whittle.cli.selectors;

import dev.whittle.cli.selectors.MiniZincText.Span;
import java.util.List;
import java.util.stream.Stream;

/**
 * A part of a constraint item that can be dropped alone, once for each turn of the loops around it.
 *
 * @param indices the variables of those loops, the outermost first
 * @param name the expression that gives its name, or nothing
 */
record Conjunct(Span span, List<String> indices, String name) {
    Conjunct at(Span part) {
        return new Conjunct(part, indices, name);
    }

    Conjunct named(String other) {
        return new Conjunct(span, indices, other);
    }

    Conjunct within(List<String> loop) {
        return new Conjunct(
                span,
                Stream.concat(indices.stream().filter(index -> !loop.contains(index)), loop.stream())
                        .toList(),
                name);
    }
}
