package dev.whittle.engine.eliminate;

import dev.whittle.engine.domain.Grouping;
import dev.whittle.engine.kernel.State;

/**
 * The objective's definition, while it can prune nothing but the objective (the paper's Example 1.4). It cannot be
 * removed, since a better bound may arrive at any moment, so it sleeps until something writes to the objective.
 */
public final class DormantObjective {
    static final int NONE = -1;

    private DormantObjective() {}

    /** At a fixpoint, puts the objective's only propagator to sleep if it is existentially redundant for it. */
    public static void suspend(State state, int objective) {
        if (in(state) != NONE || state.isFixed(objective)) {
            return;
        }
        Grouping propagators = state.network().propagatorsOfVariable();
        int only = NONE;
        for (int at = propagators.start(objective); at < propagators.end(objective); at++) {
            if (state.isLive(propagators.item(at))) {
                if (only != NONE) {
                    return;
                }
                only = propagators.item(at);
            }
        }
        if (only != NONE && state.network().propagator(only).isRedundantFor(state, objective)) {
            state.setLive(only, false);
            state.setScratch(state.network().layout().dormant(), only + 1L);
        }
    }

    /** Makes the dormant live and due, and says whether there was one. */
    public static boolean wake(State state) {
        int dormant = in(state);
        if (dormant == NONE) {
            return false;
        }
        state.setScratch(state.network().layout().dormant(), 0);
        state.setLive(dormant, true);
        state.schedule(dormant);
        return true;
    }

    static int in(State state) {
        return (int) state.scratch(state.network().layout().dormant()) - 1;
    }
}
