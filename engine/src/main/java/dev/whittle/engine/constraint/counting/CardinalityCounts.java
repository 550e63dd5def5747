package dev.whittle.engine.constraint.counting;

import dev.whittle.engine.constraint.values.ValueWindows;
import dev.whittle.engine.constraint.values.Words;
import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.kernel.Event;
import dev.whittle.engine.kernel.Priority;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.kernel.Status;
import dev.whittle.engine.kernel.Workspace;
import dev.whittle.engine.model.Poster;
import java.util.Arrays;

/** Counts all values of a cover in one pass, each on its own: what is full is removed, and what is needed is taken. */
final class CardinalityCounts extends CountingPropagator {
    private final ValueWindows windows;
    private final long[] covered;
    private final int[] positions;
    private final Workspace<Totals> memory;

    /** What one run has found, by the positions of the values. */
    private static final class Totals {
        final int[] fixed;
        final int[] possible;
        final long[] full;
        final long[] needed;
        final IntList open = new IntList();

        Totals(ValueWindows windows) {
            fixed = new int[windows.width()];
            possible = new int[windows.width()];
            full = new long[windows.count()];
            needed = new long[windows.count()];
        }
    }

    /** For a cover without repeats. */
    CardinalityCounts(Poster poster, int[] variables, long[] cover, int[] counts) {
        super(variables, Event.DOMAIN, Priority.LINEAR, counts);
        IntSet values = IntSet.of(cover);
        windows = ValueWindows.covering(values);
        covered = windows.mask(values);
        positions = Arrays.stream(cover).mapToInt(windows::position).toArray();
        memory = poster.workspace(() -> new Totals(windows));
    }

    @Override
    public Status propagate(State state) {
        Totals totals = state.workspace(memory);
        count(state, totals);
        Arrays.fill(totals.full, 0);
        Arrays.fill(totals.needed, 0);
        boolean tight = false;
        for (int i = 0; i < counts.length; i++) {
            int fixed = totals.fixed[positions[i]];
            int possible = totals.possible[positions[i]];
            if (!state.setMin(counts[i], fixed) || !state.setMax(counts[i], possible)) {
                return Status.FAILED;
            }
            if (fixed < possible && (state.max(counts[i]) == fixed || state.min(counts[i]) == possible)) {
                Words.set(state.max(counts[i]) == fixed ? totals.full : totals.needed, positions[i]);
                tight = true;
            }
        }
        if (tight) {
            return prune(state, totals) ? Status.ACTIVE : Status.FAILED;
        }
        return totals.open.isEmpty() ? Status.SUBSUMED : Status.FIXPOINT;
    }

    private void count(State state, Totals totals) {
        for (int position : positions) {
            totals.fixed[position] = 0;
            totals.possible[position] = 0;
        }
        totals.open.clear();
        for (int variable : variables) {
            int fixed = state.isFixed(variable) ? 1 : 0;
            long any = 0;
            for (int window = 0; window < covered.length; window++) {
                long rest = windows.bits(state, variable, window) & covered[window];
                for (any |= rest; rest != 0; rest &= rest - 1) {
                    totals.possible[Words.lowest(window, rest)]++;
                    totals.fixed[Words.lowest(window, rest)] += fixed;
                }
            }
            if (fixed == 0 && any != 0) {
                totals.open.add(variable);
            }
        }
    }

    /** A needed value that a variable has lost since the count is missed here, and fails the next run. */
    private boolean prune(State state, Totals totals) {
        for (int i = 0; i < totals.open.size(); i++) {
            int variable = totals.open.get(i);
            for (int window = 0; window < covered.length; window++) {
                long needed = totals.needed[window] & windows.bits(state, variable, window);
                if (needed != 0 && !state.assign(variable, windows.value(Words.lowest(window, needed)))) {
                    return false;
                }
            }
            if (!windows.remove(state, variable, totals.full)) {
                return false;
            }
        }
        return true;
    }
}
