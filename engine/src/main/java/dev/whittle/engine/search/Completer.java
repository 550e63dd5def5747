package dev.whittle.engine.search;

import dev.whittle.engine.branch.SearchOrder;
import dev.whittle.engine.compile.Compiled;
import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.work.Elimination;
import dev.whittle.engine.work.Region;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Turns the state at a leaf into values for all variables of the model, and checks them against it. */
final class Completer {
    private final SearchSpace space;
    private final Model model;
    private @Nullable DepthFirstSearch search;

    Completer(SearchSpace space) {
        this.space = space;
        model = space.compiled().model();
    }

    /** The leaf may belong to another network of the same model. */
    long[] complete(Compiled source, State leaf) {
        long[] values = lowestValues(source, leaf);
        if (model.violation(values).isEmpty()) {
            return values;
        }
        // Eliminated variables are stale. Other hidden ones mostly hold a witness, but need not if they were ignored.
        long[] rebuilt = rebuild(source, leaf, true);
        rebuilt = rebuilt != null ? rebuilt : rebuild(source, leaf, false);
        Optional<String> violation = model.violation(rebuilt != null ? rebuilt : values);
        if (rebuilt == null || violation.isPresent()) {
            throw new IllegalStateException("the search accepted an assignment that violates " + violation.orElse(""));
        }
        return rebuilt;
    }

    private long @Nullable [] rebuild(Compiled source, State leaf, boolean withHidden) {
        List<Atom> known = new ArrayList<>();
        for (int variable = 0; variable < source.network().variableCount(); variable++) {
            boolean trusted = withHidden || !source.network().isHidden(variable);
            if (trusted && leaf.isFixed(variable) && source.modelVariable(variable) >= 0) {
                known.add(new Atom(source.modelVariable(variable), Relation.EQUAL, leaf.min(variable)));
            }
        }
        if (search == null) {
            SearchSpace plain = new SearchSpace(space.compiled(), space.hidden(), null, space.settings());
            SearchOrder order = SearchOrder.witnessOnly(space.compiled());
            search = new DepthFirstSearch(plain, order, Elimination.OFF, new Facts(null), 0, new Tally());
        }
        search.open(new Region(known, null));
        return search.run(Long.MAX_VALUE) == Outcome.SOLUTION ? lowestValues(space.compiled(), search.state()) : null;
    }

    private long[] lowestValues(Compiled source, State state) {
        long[] values = new long[model.variableCount()];
        for (int variable = 0; variable < values.length; variable++) {
            values[variable] = state.min(source.networkVariable(variable));
        }
        return values;
    }
}
