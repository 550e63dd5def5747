package dev.whittle.engine.constraint.counting;

import dev.whittle.engine.kernel.Event;
import dev.whittle.engine.kernel.Priority;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.kernel.Status;
import dev.whittle.engine.kernel.Workspace;
import dev.whittle.engine.model.Poster;
import java.util.Arrays;

/** Bounds the number of different values by those of the fixed variables, for domains too large to read. */
final class WideNValueBounds extends CountingPropagator {
    private final int count;
    private final Workspace<long[]> memory;

    WideNValueBounds(Poster poster, int[] variables, int count) {
        super(variables, Event.BOUNDS, Priority.COSTLY, count);
        this.count = count;
        memory = poster.workspace(() -> new long[variables.length]);
    }

    @Override
    public Status propagate(State state) {
        long[] used = state.workspace(memory);
        int fixed = 0;
        for (int variable : variables) {
            if (state.isFixed(variable)) {
                used[fixed++] = state.min(variable);
            }
        }
        int open = variables.length - fixed;
        int distinct = sortDistinct(used, fixed);
        // The count may be one of the variables, so nothing is pruned in a run that has moved it.
        if (state.min(count) < distinct || state.max(count) > distinct + open) {
            boolean fits = state.setMin(count, distinct) && state.setMax(count, distinct + open);
            return !fits ? Status.FAILED : open == 0 ? Status.SUBSUMED : Status.ACTIVE;
        }
        boolean onlyUsed = state.max(count) == distinct;
        boolean onlyFresh = state.min(count) == distinct + open;
        for (int i = 0; (onlyUsed || onlyFresh) && i < variables.length; i++) {
            int variable = variables[i];
            if (!state.isFixed(variable)
                    && !(onlyUsed
                            ? confine(state, variable, used, distinct)
                            : avoid(state, variable, used, distinct))) {
                return Status.FAILED;
            }
        }
        return open == 0 ? Status.SUBSUMED : Status.ACTIVE;
    }

    private static int sortDistinct(long[] values, int size) {
        Arrays.sort(values, 0, size);
        int distinct = 0;
        for (int i = 0; i < size; i++) {
            if (distinct == 0 || values[i] != values[distinct - 1]) {
                values[distinct++] = values[i];
            }
        }
        return distinct;
    }

    /** Moves both bounds onto used values. */
    private static boolean confine(State state, int variable, long[] used, int size) {
        int first = 0;
        while (first < size && !state.contains(variable, used[first])) {
            first++;
        }
        int last = size - 1;
        while (last > first && !state.contains(variable, used[last])) {
            last--;
        }
        return first < size && state.setMin(variable, used[first]) && state.setMax(variable, used[last]);
    }

    private static boolean avoid(State state, int variable, long[] used, int size) {
        for (int i = 0; i < size; i++) {
            if (!state.remove(variable, used[i])) {
                return false;
            }
        }
        return true;
    }
}
