package dev.whittle.engine.constraint.counting;

import dev.whittle.engine.constraint.common.View;
import dev.whittle.engine.domain.IncrementalSort;
import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.kernel.Domains;
import dev.whittle.engine.kernel.Event;
import dev.whittle.engine.kernel.Explanation;
import dev.whittle.engine.kernel.Inequalities;
import dev.whittle.engine.kernel.Priority;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.kernel.Status;
import dev.whittle.engine.kernel.Workspace;
import dev.whittle.engine.model.Poster;

/**
 * Bounds the number of different values by a largest set of variables whose ranges are disjoint (Beldiceanu, "Pruning
 * for the minimum constraint family and for the number of distinct values constraint family", 2001). If no more values
 * are allowed, each other variable equals one of those, and is tied to it if its range meets just one.
 */
final class DisjointRanges extends CountingPropagator {
    private static final int NONE = -1;

    private final int count;
    private final Workspace<Memory> memory;

    private static final class Memory {
        final IncrementalSort byMax;
        /** The variables with disjoint ranges, ascending. */
        final IntList witnesses = new IntList();

        Memory(int size) {
            byMax = new IncrementalSort(size);
        }
    }

    DisjointRanges(Poster poster, int[] variables, int count) {
        super(variables, Event.BOUNDS, Priority.COSTLY, count);
        this.count = count;
        memory = poster.workspace(() -> new Memory(variables.length));
    }

    @Override
    public Status propagate(State state) {
        boolean fixed = state.isFixed(count);
        for (int variable : variables) {
            fixed &= state.isFixed(variable);
        }
        IntList witnesses = choose(state, state.workspace(memory));
        if (!state.setMin(count, witnesses.size())) {
            return Status.FAILED;
        }
        for (int i = 0; i < variables.length && state.max(count) == witnesses.size(); i++) {
            int variable = variables[i];
            int equal = soleMatch(state, witnesses, variable);
            if (equal != NONE && !(narrow(state, variable, equal) && narrow(state, equal, variable))) {
                return Status.FAILED;
            }
        }
        return fixed ? Status.SUBSUMED : Status.ACTIVE;
    }

    private static boolean narrow(State state, int variable, int other) {
        return state.setMin(variable, state.min(other)) && state.setMax(variable, state.max(other));
    }

    /** Of ranges that end together it takes the first variable's, so that the choice depends on the domains alone. */
    private IntList choose(Domains domains, Memory own) {
        for (int i = 0; i < variables.length; i++) {
            own.byMax.put(i, domains.max(variables[i]));
        }
        own.byMax.sort();
        own.witnesses.clear();
        long end = Long.MIN_VALUE;
        for (int rank = 0; rank < variables.length; ) {
            long max = own.byMax.key(rank);
            int first = variables.length;
            for (; rank < variables.length && own.byMax.key(rank) == max; rank++) {
                int item = own.byMax.item(rank);
                first = domains.min(variables[item]) > end ? Math.min(first, item) : first;
            }
            if (first < variables.length) {
                own.witnesses.add(variables[first]);
                end = max;
            }
        }
        return own.witnesses;
    }

    /** The witness whose range alone meets the variable's, if there is one. */
    private static int soleMatch(Domains domains, IntList witnesses, int variable) {
        int match = NONE;
        for (int i = 0; i < witnesses.size(); i++) {
            int witness = witnesses.get(i);
            if (domains.min(witness) <= domains.max(variable) && domains.max(witness) >= domains.min(variable)) {
                if (match != NONE) {
                    return NONE;
                }
                match = witness;
            }
        }
        return match;
    }

    @Override
    public void listInequalities(Domains domains, Inequalities listed) {
        IntList witnesses = choose(domains, new Memory(variables.length));
        if (domains.max(count) != witnesses.size()) {
            return;
        }
        listed.given(count, Relation.AT_MOST, witnesses.size());
        for (int i = 0; i < variables.length && witnesses.size() > 1; i++) {
            listed.givenAtLeast(variables[i], domains.min(variables[i]));
            listed.givenAtLeast(View.negate(variables[i]), -domains.max(variables[i]));
        }
        for (int variable : variables) {
            int equal = soleMatch(domains, witnesses, variable);
            if (equal != NONE && equal != variable) {
                listed.equal(variable, 0, equal);
            }
        }
    }

    @Override
    public void explain(Explanation why) {
        why.bounds(count);
        for (int variable : variables) {
            why.bounds(variable);
        }
    }
}
