package dev.whittle.engine.neighbourhood;

import dev.whittle.engine.subproblem.DecisionSet;
import dev.whittle.engine.subproblem.SolverContext;
import java.util.Arrays;

/** Chooses variables by their values: those of a time window or two, or all the items of a few bins. */
final class ValueSelector implements Selector {
    private final ValueOrder order;
    private final boolean wholeBins;

    ValueSelector(SolverContext context, DecisionSet decisions, boolean wholeBins) {
        this.wholeBins = wholeBins;
        int[] variables = new int[decisions.size()];
        Arrays.setAll(variables, decisions::variable);
        order = new ValueOrder(context, variables);
    }

    @Override
    public boolean select(Selection selection) {
        order.refresh();
        if (wholeBins) {
            // Items can only change places between two bins, so no bin takes more than half.
            int most = Math.max(1, selection.missing() / 2);
            for (int tries = selection.missing(); tries > 0 && selection.missing() > 0; tries--) {
                addBin(selection, most);
            }
            return true;
        }
        for (int windows = 1 + selection.random.nextInt(2); windows > 0; windows--) {
            int length = selection.missing() / windows;
            int size = selection.decisions.size();
            int start = Math.max(0, Math.min(size - length, selection.random.nextInt(size) - length / 2));
            for (int rank = start; rank < start + length; rank++) {
                selection.add(order.indexAt(rank));
            }
        }
        return true;
    }

    private void addBin(Selection selection, int most) {
        int size = selection.decisions.size();
        int first = selection.random.nextInt(size);
        int end = first + 1;
        long bin = order.valueAt(first);
        while (end - first < most && first > 0 && order.valueAt(first - 1) == bin) {
            first--;
        }
        while (end - first < most && end < size && order.valueAt(end) == bin) {
            end++;
        }
        for (int rank = first; rank < end; rank++) {
            selection.add(order.indexAt(rank));
        }
    }
}
