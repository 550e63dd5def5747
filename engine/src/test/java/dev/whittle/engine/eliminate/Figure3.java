package dev.whittle.engine.eliminate;

import dev.whittle.engine.domain.Grouping;
import dev.whittle.engine.kernel.Network;
import dev.whittle.engine.kernel.State;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** The paper's recursive analysis, written plainly, with all kept variables as its search variables. */
final class Figure3 {
    private static final int NONE = -1;

    private enum Interest {
        NO,
        MAYBE,
        YES
    }

    private final State state;
    private final Network network;
    private final Interest[] interested;
    private final BitSet visited = new BitSet();
    private final BitSet deleted = new BitSet();

    private Figure3(State state) {
        this.state = state;
        network = state.network();
        interested = new Interest[network.variableCount()];
        Arrays.setAll(interested, variable -> network.isHidden(variable) ? Interest.NO : Interest.YES);
    }

    /** The propagators that the analysis deletes at a fixpoint. The state stays as it is. */
    static BitSet analyse(State state) {
        Figure3 analysis = new Figure3(state);
        for (int variable = 0; variable < state.network().variableCount(); variable++) {
            if (!state.network().isHidden(variable) && !state.isFixed(variable)) {
                analysis.traverse(variable, NONE);
            }
        }
        return analysis.deleted;
    }

    private Interest traverse(int variable, int from) {
        if (visited.get(variable)) {
            return interested[variable];
        }
        visited.set(variable);
        if (interested[variable] == Interest.NO) {
            interested[variable] = Interest.MAYBE;
        }
        Grouping propagators = network.propagatorsOfVariable();
        for (int at = propagators.start(variable); at < propagators.end(variable); at++) {
            int propagator = propagators.item(at);
            if (propagator != from && state.isLive(propagator) && !deleted.get(propagator)) {
                visit(propagator, variable);
            }
        }
        if (interested[variable] == Interest.MAYBE) {
            interested[variable] = Interest.NO;
        }
        return interested[variable];
    }

    private void visit(int propagator, int from) {
        List<Integer> others = IntStream.range(network.scopeStart(propagator), network.scopeEnd(propagator))
                .mapToObj(network::variableAt)
                .filter(variable -> variable != from && !state.isFixed(variable))
                .toList();
        int candidate = others.stream()
                .filter(variable -> Collections.frequency(others, variable) == 1)
                .filter(variable -> network.propagator(propagator).isRedundantFor(state, variable))
                .findFirst()
                .orElse(NONE);
        if (candidate != NONE && traverse(candidate, propagator) == Interest.NO) {
            deleted.set(propagator);
        } else {
            interested[from] = Interest.YES;
            others.forEach(variable -> traverse(variable, propagator));
        }
    }
}
