package dev.whittle.engine.constraint.ordering;

import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.kernel.Event;
import dev.whittle.engine.kernel.Explanation;
import dev.whittle.engine.kernel.Priority;
import dev.whittle.engine.kernel.Propagator;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.kernel.Status;
import dev.whittle.engine.kernel.Subscriptions;
import dev.whittle.engine.kernel.Workspace;
import dev.whittle.engine.model.Poster;

/**
 * The values of a chain first occur in its order, domain consistent, after Gange and Stuckey. A forward pass finds the
 * highest level that each prefix can reach, and a backward pass the level that it must.
 *
 * <p>A hint holds the position that was written, and in its upper half the later position that forced the value.
 */
final class ValuePrecedence extends Propagator {
    private final Levels levels;
    private final int[] variables;
    /** Two scratch words: the length of a prefix whose level is certain, and that level. */
    private final int settled;

    private final Workspace<int[]> reach;

    ValuePrecedence(Poster poster, Levels levels, int[] variables) {
        this.levels = levels;
        this.variables = variables;
        settled = poster.scratch(0, 0);
        reach = poster.workspace(() -> new int[variables.length]);
    }

    @Override
    public void subscribe(Subscriptions subscriptions) {
        subscriptions.on(variables, Event.DOMAIN);
    }

    @Override
    public Priority priority() {
        return Priority.LINEAR;
    }

    @Override
    public Status propagate(State state) {
        if (settle(state)) {
            return Status.SUBSUMED;
        }
        int start = (int) state.scratch(settled);
        int[] reachedBefore = state.workspace(reach);
        int level = (int) state.scratch(settled + 1);
        for (int i = start; i < variables.length; i++) {
            reachedBefore[i] = level;
            state.hint(i);
            if (!levels.cap(state, variables[i], level + 1)) {
                return Status.FAILED;
            }
            level += levels.offers(state, variables[i], level + 1) ? 1 : 0;
        }
        if (!force(state, start, reachedBefore)) {
            return Status.FAILED;
        }
        return settle(state) ? Status.SUBSUMED : Status.FIXPOINT;
    }

    /** Extends the settled prefix, and says whether the rest is free. */
    private boolean settle(State state) {
        int length = (int) state.scratch(settled);
        int level = (int) state.scratch(settled + 1);
        for (; length < variables.length; length++) {
            int variable = variables[length];
            if (state.isFixed(variable) && levels.of(state.min(variable)) == level + 1) {
                level++;
            } else if (!levels.staysWithin(state, variable, level)) {
                break;
            }
        }
        if (length != state.scratch(settled)) {
            state.setScratch(settled, length);
            state.setScratch(settled + 1, level);
        }
        return length == variables.length || level + 1 >= levels.count();
    }

    /** Fixes each variable that is the only chance to reach a level that a later one needs. */
    private boolean force(State state, int start, int[] reachedBefore) {
        int needed = 0;
        int source = 0;
        for (int i = variables.length - 1; i >= start; i--) {
            int variable = variables[i];
            if (needed > reachedBefore[i]) {
                state.hint((long) source << Integer.SIZE | i);
                if (!state.assign(variable, levels.value(needed))) {
                    return false;
                }
            }
            needed -= levels.offers(state, variable, needed) ? 1 : 0;
            int lowest = levels.lowest(state, variable, needed + 1);
            if (lowest > needed + 1) {
                needed = lowest - 1;
                source = i;
            }
        }
        return true;
    }

    @Override
    public void explain(Explanation why) {
        int position = (int) why.hint();
        int level = 0;
        for (int i = 0; i < position && level < levels.count(); i++) {
            if (levels.offers(why, variables[i], level + 1)) {
                level++;
            } else {
                why.notEqual(variables[i], levels.value(level + 1));
            }
        }
        if (why.relation() == Relation.EQUAL) {
            explainNeed(why, position, (int) (why.hint() >> Integer.SIZE));
        }
    }

    /** Adds why the prefix that ends at a position had to reach the level that the source's values needed there. */
    private void explainNeed(Explanation why, int position, int source) {
        int lowest = 1;
        while (lowest < levels.count() && !levels.offers(why, variables[source], lowest)) {
            lowest++;
        }
        levels.explainAtLeast(why, variables[source], lowest);
        int needed = lowest - 1;
        for (int i = source - 1; i > position; i--) {
            if (levels.offers(why, variables[i], needed)) {
                needed--;
            } else {
                why.notEqual(variables[i], levels.value(needed));
            }
        }
    }
}
