package dev.whittle.engine.eliminate;

import dev.whittle.engine.domain.Grouping;
import dev.whittle.engine.kernel.State;

/**
 * The objective's definition, while it can prune nothing but the objective (the paper's Example 1.4). It cannot be
 * removed, since a better bound may arrive at any moment, so it sleeps until something writes to the objective.
 */
public final class Sleeper {
    static final int NONE = -1;

    private Sleeper() {}

    /** At a fixpoint, puts the objective's only propagator to sleep if it is existentially redundant for it. */
    public static void lull(State state, int objective) {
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
            state.setScratch(state.network().layout().sleeper(), only + 1L);
        }
    }

    /** Makes the sleeper live and due, and says whether there was one. */
    public static boolean wake(State state) {
        int sleeper = in(state);
        if (sleeper == NONE) {
            return false;
        }
        state.setScratch(state.network().layout().sleeper(), 0);
        state.setLive(sleeper, true);
        state.schedule(sleeper);
        return true;
    }

    static int in(State state) {
        return (int) state.scratch(state.network().layout().sleeper()) - 1;
    }
}
