package dev.whittle.engine.presolve;

import java.util.EnumSet;
import java.util.Set;

/**
 * Which techniques presolve uses, and its budget of work.
 *
 * @param leastWork what even the smallest model may spend
 * @param workPerOccurrence what it may spend besides, for each occurrence of a variable in a constraint
 */
public record PresolveEffort(Set<Technique> techniques, long leastWork, long workPerOccurrence) {
    /** Undoes what flattening added. It suits a search that follows annotations, which gains from cheaper nodes alone. */
    public static final PresolveEffort GIVEN_SEARCH = new PresolveEffort(
            EnumSet.of(
                    Technique.DUPLICATES,
                    Technique.SUBSTITUTION,
                    Technique.OBJECTIVE,
                    Technique.UNUSED,
                    Technique.ENCODINGS),
            100_000,
            25);

    /** Also what makes learning and relaxations stronger. */
    public static final PresolveEffort FREE_SEARCH = new PresolveEffort(EnumSet.allOf(Technique.class), 100_000, 60);

    public PresolveEffort {
        techniques = Set.copyOf(techniques);
    }
}
