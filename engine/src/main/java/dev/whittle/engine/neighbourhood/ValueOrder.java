package dev.whittle.engine.neighbourhood;

import dev.whittle.engine.subproblem.SolverContext;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;

/**
 * Variables in the order of their values at the centre. Sorting at every round would cost time for the whole model, so the
 * order may be a little out of date: it is renewed once the search has done many times the work of sorting.
 */
final class ValueOrder {
    private static final long WORK_PER_VARIABLE = 12;
    private static final long WORK_BETWEEN_SORTS = 20;

    private final SolverContext context;
    private final int[] variables;
    private final Integer[] order;
    private long dueAt;

    ValueOrder(SolverContext context, int[] variables) {
        this.context = context;
        this.variables = variables;
        order = new Integer[variables.length];
        Arrays.setAll(order, index -> index);
    }

    void refresh() {
        if (context.state().work() >= dueAt) {
            for (int i = order.length - 1; i > 0; i--) { // so that ties fall differently each time
                Collections.swap(Arrays.asList(order), i, context.random().nextInt(i + 1));
            }
            Arrays.sort(
                    order, Comparator.comparingLong(index -> context.centre().value(variables[index])));
            context.state().addWork(WORK_PER_VARIABLE * order.length);
            dueAt = context.state().work() + WORK_BETWEEN_SORTS * WORK_PER_VARIABLE * order.length;
        }
    }

    /** The index, among the given variables, of the one at a rank. */
    int indexAt(int rank) {
        return order[rank];
    }

    long valueAt(int rank) {
        return context.centre().value(variables[order[rank]]);
    }
}
