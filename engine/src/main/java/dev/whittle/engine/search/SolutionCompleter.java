package dev.whittle.engine.search;

import dev.whittle.engine.compile.Compiled;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.model.Model;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Turns the state at a leaf into values for all variables of the model, and checks them against it. */
final class SolutionCompleter {
    private final SearchSpace space;
    private final Model model;
    private @Nullable WitnessSearch witnesses;

    SolutionCompleter(SearchSpace space) {
        this.space = space;
        model = space.compiled().model();
    }

    /** The leaf may belong to another network of the same model. */
    long[] complete(Compiled source, State leaf) {
        long[] values = new long[model.variableCount()];
        for (int variable = 0; variable < values.length; variable++) {
            values[variable] = leaf.min(source.networkVariable(variable));
        }
        // Once eliminated variables have been found stale, they will be at most leaves.
        if (witnesses == null) {
            if (model.violation(values).isEmpty()) {
                return values;
            }
            witnesses = new WitnessSearch(space);
        }
        // Fixed hidden variables mostly hold a witness, but need not if elimination ignored an occurrence.
        if (witnesses.fill(values, source, leaf, true)
                && model.violation(values).isEmpty()) {
            return values;
        }
        witnesses.fill(values, source, leaf, false);
        Optional<String> violation = model.violation(values);
        if (violation.isPresent()) {
            throw new IllegalStateException("the search accepted an assignment that violates " + violation.get());
        }
        return values;
    }
}
