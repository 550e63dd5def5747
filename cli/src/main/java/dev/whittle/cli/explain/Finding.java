package dev.whittle.cli.explain;

import dev.whittle.cluster.job.SolveStatus;
import dev.whittle.engine.explain.CorrectionSet;
import dev.whittle.engine.explain.UnsatisfiableSet;
import org.jspecify.annotations.Nullable;

/**
 * What an explanation has found so far, in either of its two forms.
 *
 * @param status of the model with all its constraints
 * @param candidates the set that cannot hold together, or the set to drop; null if none is known
 * @param least how many of the first kind are known to be needed; how many of the second kind must be dropped at least
 * @param solution one that meets all constraints but those to drop
 */
record Finding(SolveStatus status, int @Nullable [] candidates, int least, long @Nullable [] solution) {
    static final Finding NOTHING = new Finding(SolveStatus.UNKNOWN, null, 0, null);

    static Finding of(UnsatisfiableSet set) {
        SolveStatus status = set.candidates() != null
                ? SolveStatus.UNSATISFIABLE
                : set.solution() != null ? SolveStatus.SATISFIED : SolveStatus.UNKNOWN;
        return new Finding(status, set.candidates(), set.needed(), set.solution());
    }

    static Finding of(CorrectionSet set) {
        if (set.solution() == null) {
            boolean refuted = set.proved() || set.leastSize() > 0;
            return new Finding(
                    refuted ? SolveStatus.UNSATISFIABLE : SolveStatus.UNKNOWN,
                    set.proved() ? new int[0] : null,
                    set.leastSize(),
                    null);
        }
        SolveStatus status = set.dropped().length == 0
                ? SolveStatus.SATISFIED
                : set.leastSize() > 0 ? SolveStatus.UNSATISFIABLE : SolveStatus.UNKNOWN;
        return new Finding(status, set.dropped(), set.leastSize(), set.solution());
    }

    /** Whether nothing is left to find. */
    boolean isFinal() {
        return status == SolveStatus.SATISFIED || (candidates != null && least == candidates.length);
    }

    /** Whether there is no solution even without any candidate. */
    boolean isHopeless() {
        return candidates != null && candidates.length == 0 && solution == null;
    }
}
