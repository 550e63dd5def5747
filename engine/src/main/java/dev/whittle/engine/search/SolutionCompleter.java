package dev.whittle.engine.search;

import dev.whittle.engine.compile.Compiled;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.Postsolve;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Turns the state at a leaf into values for all variables of the user's model, and checks them against that. */
final class SolutionCompleter {
    private final SearchSpace space;
    private final Postsolve postsolve;
    private final Model original;
    private @Nullable WitnessSearch witnesses;

    SolutionCompleter(SearchSpace space) {
        this.space = space;
        postsolve = space.compiled().postsolve();
        original = postsolve.original();
    }

    /** The leaf may belong to another network of the same model. */
    long[] complete(Compiled source, State leaf) {
        long[] values = new long[space.compiled().model().variableCount()];
        for (int variable = 0; variable < values.length; variable++) {
            values[variable] = leaf.min(source.networkVariable(variable));
        }
        // Once eliminated variables have been found stale, they will be at most leaves.
        if (witnesses == null) {
            long[] solution = postsolve.restore(values);
            if (original.violation(solution).isEmpty()) {
                return solution;
            }
            witnesses = new WitnessSearch(space);
        }
        // Fixed hidden variables mostly hold a witness, but need not if elimination ignored an occurrence.
        if (witnesses.fill(values, source, leaf, true)) {
            long[] solution = postsolve.restore(values);
            if (original.violation(solution).isEmpty()) {
                return solution;
            }
        }
        witnesses.fill(values, source, leaf, false);
        long[] solution = postsolve.restore(values);
        Optional<String> violation = original.violation(solution);
        if (violation.isPresent()) {
            throw new IllegalStateException("the search accepted an assignment that violates " + violation.get());
        }
        return solution;
    }
}
