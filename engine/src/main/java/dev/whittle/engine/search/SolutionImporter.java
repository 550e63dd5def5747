package dev.whittle.engine.search;

import dev.whittle.engine.branch.SearchOrder;
import dev.whittle.engine.compile.Compiled;
import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.kernel.Network;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.work.Elimination;
import dev.whittle.engine.work.Region;
import dev.whittle.engine.work.Solution;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The way back of a {@link SolutionCompleter}: from a solution of the user's model to one of the presolved model. */
public final class SolutionImporter {
    private static final long WORK_PER_OCCURRENCE = 100;
    private static final long LEAST_WORK = 100_000;

    private final SearchSpace space;
    private final Compiled compiled;
    private final Model model;
    private @Nullable DepthFirstSearch search;

    public SolutionImporter(SearchSpace space) {
        this.space = space;
        compiled = space.compiled();
        model = compiled.model();
    }

    /** Values that satisfy the presolved model, with the same objective; nothing if a short search finds none. */
    public long @Nullable [] valuesOf(Solution solution) {
        long[] values = new long[model.variableCount()];
        for (int variable = 0; variable < values.length; variable++) {
            values[variable] = compiled.postsolve().isShared(variable)
                    ? solution.values()[variable]
                    : model.domain(variable).min();
        }
        // A hidden variable's value may suit the user's model, and yet not the reductions.
        boolean found = model.violation(values).isEmpty() || extend(values, true) || extend(values, false);
        return found ? values : null;
    }

    private boolean extend(long[] values, boolean holdsHidden) {
        Network network = space.network();
        List<Atom> held = new ArrayList<>();
        for (int variable = 0; variable < values.length; variable++) {
            if (compiled.postsolve().isShared(variable)
                    && (holdsHidden || !network.isHidden(compiled.networkVariable(variable)))) {
                held.add(new Atom(variable, Relation.EQUAL, values[variable]));
            }
        }
        if (search == null) {
            SearchSpace plain = new SearchSpace(compiled, space.hidden(), null, space.settings());
            SearchOrder order = SearchOrder.witnessOnly(compiled);
            search = new DepthFirstSearch(plain, order, Elimination.OFF, new GlobalBounds(null), 0, new Counters());
        }
        State state = search.state();
        search.open(new Region(held, null));
        long allowed = LEAST_WORK + WORK_PER_OCCURRENCE * network.scopeStart(network.propagatorLimit());
        if (search.run(state.work() + allowed) != Outcome.SOLUTION) {
            return false;
        }
        for (int variable = 0; variable < values.length; variable++) {
            values[variable] = state.min(compiled.networkVariable(variable));
        }
        return true;
    }
}
