package dev.whittle.flatzinc;

import dev.whittle.engine.explain.Conditionals;
import dev.whittle.flatzinc.syntax.Encodings;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Supplier;

/**
 * A FlatZinc file that has been read for an explanation. Its model lacks the constraints that may be dropped.
 *
 * @param conditionals those constraints, each under the Boolean that requires it
 * @param fixed the candidates that hold always, since they are on floats
 */
public record CandidateFlatZinc(
        FlatZinc flat, Conditionals conditionals, List<Candidate> candidates, List<Candidate> fixed) {
    /** The predicate {@code (var bool: selector, int: number, string: label)} of {@link Choice#MARKED}. */
    public static final String MARK = "whittle_candidate";

    /** Which constraints are candidates. */
    public enum Choice {
        /** Each constraint item. */
        ALL,
        /** Each item with a name. */
        NAMED,
        /**
         * The selectors that the file marks. Any global constraint may then be half reified, by the ending
         * {@code _imp}.
         */
        MARKED
    }

    /**
     * A constraint that may be dropped.
     *
     * @param place its line; if it was marked, the mark's number
     * @param label its name, or nothing; if it was marked, the mark's label
     * @param text writes it out
     */
    public record Candidate(int selector, long place, String label, Supplier<String> text) {}

    /** Reads as {@link FlatZinc#read(InputStream, String)} does. */
    public static CandidateFlatZinc read(InputStream input, String name, Choice choice) {
        try {
            Parser parser = new Parser(Encodings.asAscii(input), name, choice);
            return parser.withCandidates(parser.parse());
        } catch (IOException | UncheckedIOException e) {
            throw FlatZinc.unreadable(name, e);
        }
    }

    public int[] selectors() {
        return candidates.stream().mapToInt(Candidate::selector).toArray();
    }
}
