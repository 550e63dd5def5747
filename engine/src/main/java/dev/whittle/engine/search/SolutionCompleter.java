package dev.whittle.engine.search;

import dev.whittle.engine.compile.Compiled;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.Postsolve;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Turns the state at a leaf into values for all variables of the user's model, and checks them against that. */
final class SolutionCompleter {
    /** The work after which a search for a witness pauses. */
    private static final long SLICE = 500_000;

    private final SearchSpace space;
    private final Postsolve postsolve;
    private final Model original;
    private @Nullable WitnessSearch witnesses;
    private boolean trustsHidden;
    /** The least values at the leaf whose witness is still being searched for. */
    private long @Nullable [] pausedLeaf;

    private long @Nullable [] ready;

    SolutionCompleter(SearchSpace space) {
        this.space = space;
        postsolve = space.compiled().postsolve();
        original = postsolve.original();
    }

    /**
     * Works on a leaf's solution, and says whether that is ready to be {@link #complete taken}. If not, it has charged
     * the leaf with a slice of work, and a call with the same leaf goes on from there. The leaf may belong to another
     * network of the same model.
     */
    boolean prepare(Compiled source, State leaf) {
        long[] values = valuesAt(source, leaf);
        // Once eliminated variables have been found stale, they will be at most leaves.
        if (witnesses == null) {
            if (accept(values)) {
                return true;
            }
            witnesses = new WitnessSearch(space);
        }
        if (!Arrays.equals(values, pausedLeaf)) {
            trustsHidden = true;
            witnesses.open(source, leaf, true);
        }
        pausedLeaf = null;
        Outcome outcome = witnesses.run(SLICE, values);
        // Fixed hidden variables mostly hold a witness, but need not if elimination ignored an occurrence.
        if (trustsHidden && outcome != Outcome.PAUSED) {
            if (outcome == Outcome.SOLUTION && accept(values)) {
                return true;
            }
            trustsHidden = false;
            witnesses.open(source, leaf, false);
            outcome = witnesses.run(SLICE, values);
        }
        if (outcome == Outcome.PAUSED) {
            pausedLeaf = valuesAt(source, leaf);
            leaf.addWork(SLICE);
            return false;
        }
        ready = restore(values);
        return true;
    }

    /** The solution that is ready, or else the leaf's, however long that takes. */
    long[] complete(Compiled source, State leaf) {
        while (ready == null) {
            prepare(source, leaf);
        }
        long[] solution = ready;
        ready = null;
        return solution;
    }

    private long[] valuesAt(Compiled source, State leaf) {
        long[] values = new long[space.compiled().model().variableCount()];
        for (int variable = 0; variable < values.length; variable++) {
            values[variable] = leaf.min(source.networkVariable(variable));
        }
        return values;
    }

    /** Stale values must suit the reductions too, or other workers and resumed runs would ignore the solution. */
    private boolean accept(long[] values) {
        long[] solution = postsolve.restore(values);
        boolean holds =
                original.violation(solution).isEmpty() && postsolve.reductions().keeps(solution);
        ready = holds ? solution : null;
        return ready != null;
    }

    /** For values of all variables of the presolved model. */
    long[] restore(long[] values) {
        long[] solution = postsolve.restore(values);
        Optional<String> violation = original.violation(solution);
        if (violation.isPresent()) {
            throw new IllegalStateException("the search accepted an assignment that violates " + violation.get());
        }
        return solution;
    }
}
