package dev.whittle.engine.search;

import dev.whittle.engine.branch.SearchOrder;
import dev.whittle.engine.compile.Compiled;
import dev.whittle.engine.domain.Grouping;
import dev.whittle.engine.kernel.Network;
import dev.whittle.engine.kernel.Snapshot;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.work.Elimination;
import dev.whittle.engine.work.Region;
import java.util.Arrays;
import java.util.List;

/** Finds values for the variables that a leaf leaves open. It runs only the propagators that mention one of them. */
final class WitnessSearch {
    private static final long OPEN = Long.MIN_VALUE;

    private final Compiled compiled;
    private final Network network;
    private final DepthFirstSearch search;
    private final State state;
    /** The first domains, with no propagator live. */
    private final Region blank;
    /** For each variable of the network its value at the leaf, or {@link #OPEN}. */
    private final long[] known;

    WitnessSearch(SearchSpace space) {
        compiled = space.compiled();
        network = space.network();
        SearchSpace plain = new SearchSpace(compiled, space.hidden(), null, space.settings());
        SearchOrder order = SearchOrder.witnessOnly(compiled);
        search = new DepthFirstSearch(plain, order, Elimination.OFF, new GlobalBounds(null), 0, new Counters());
        state = search.state();
        for (int word = 0; word < network.layout().propagatorWords(); word++) {
            state.setScratch(network.layout().live() + word, 0);
        }
        blank = new Region(List.of(), Snapshot.of(state));
        known = new long[network.variableCount()];
    }

    /**
     * Begins a search for the values that a leaf leaves open.
     *
     * @param trustsHidden whether hidden variables that the leaf has fixed keep their values
     */
    void open(Compiled source, State leaf, boolean trustsHidden) {
        Arrays.fill(known, OPEN);
        for (int variable = 0; variable < compiled.model().variableCount(); variable++) {
            int atLeaf = source.networkVariable(variable);
            if (leaf.isFixed(atLeaf) && (trustsHidden || !source.network().isHidden(atLeaf))) {
                known[compiled.networkVariable(variable)] = leaf.min(atLeaf);
            }
        }
        search.open(blank);
        if (!reviveAroundOpenVariables()) {
            search.abandon();
        }
    }

    /** Goes on for about the given work. At a solution it sets the values of the model's variables. */
    Outcome run(long work, long[] values) {
        Outcome outcome = search.run(state.work() + work);
        for (int variable = 0; outcome == Outcome.SOLUTION && variable < values.length; variable++) {
            int own = compiled.networkVariable(variable);
            values[variable] = known[own] == OPEN ? state.min(own) : known[own];
        }
        return outcome;
    }

    private boolean reviveAroundOpenVariables() {
        Grouping propagators = network.propagatorsOfVariable();
        for (int variable = 0; variable < known.length; variable++) {
            if (known[variable] != OPEN || state.isFixed(variable)) {
                continue;
            }
            for (int at = propagators.start(variable); at < propagators.end(variable); at++) {
                if (!state.isLive(propagators.item(at)) && !revive(propagators.item(at))) {
                    return false;
                }
            }
        }
        return true;
    }

    private boolean revive(int propagator) {
        state.setLive(propagator, true);
        state.schedule(propagator);
        for (int at = network.scopeStart(propagator); at < network.scopeEnd(propagator); at++) {
            int variable = network.variableAt(at);
            if (known[variable] != OPEN && !state.assign(variable, known[variable])) {
                return false;
            }
        }
        return true;
    }
}
