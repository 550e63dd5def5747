package dev.whittle.engine.eliminate;

import dev.whittle.engine.domain.Grouping;
import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.kernel.Network;
import dev.whittle.engine.kernel.State;
import java.util.BitSet;

/** The paper's modelling check (§4.1): what is still constrained, but cut off from every variable that is searched. */
public final class Reachability {
    private Reachability() {}

    /** The unfixed variables of live propagators that no chain of such propagators links to one of the sources. */
    public static BitSet unreachable(State state, BitSet sources) {
        Network network = state.network();
        Grouping propagators = network.propagatorsOfVariable();
        BitSet reached = (BitSet) sources.clone();
        BitSet crossed = new BitSet();
        IntList pending = new IntList();
        for (int variable = sources.nextSetBit(0); variable >= 0; variable = sources.nextSetBit(variable + 1)) {
            pending.add(variable);
        }
        while (!pending.isEmpty()) {
            int variable = pending.removeLast();
            for (int at = propagators.start(variable); at < propagators.end(variable); at++) {
                int propagator = propagators.item(at);
                if (!state.isFixed(variable) && state.isLive(propagator) && !crossed.get(propagator)) {
                    crossed.set(propagator);
                    markScope(state, propagator, reached, pending);
                }
            }
        }
        BitSet unreachable = new BitSet();
        for (int propagator = 0; propagator < network.propagatorLimit(); propagator++) {
            if (state.isLive(propagator) && !crossed.get(propagator)) {
                markScope(state, propagator, unreachable, pending);
            }
        }
        return unreachable;
    }

    private static void markScope(State state, int propagator, BitSet marked, IntList newlyMarked) {
        Network network = state.network();
        for (int at = network.scopeStart(propagator); at < network.scopeEnd(propagator); at++) {
            int variable = network.variableAt(at);
            if (!marked.get(variable) && !state.isFixed(variable)) {
                marked.set(variable);
                newlyMarked.add(variable);
            }
        }
    }
}
