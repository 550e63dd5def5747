package dev.whittle.engine.constraint.packing;

import dev.whittle.engine.domain.Values;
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
 * Shaw's propagator ("A constraint for bin packing", 2004): each bin is a knapsack whose candidates must be able to add
 * up to its load, and a lower bound on the bins needed looks at all together. A hint is the bin reasoned about.
 */
final class BinLoads extends Propagator {
    private static final int ALL_BINS = -1;

    private final int[] loads;
    /** Each item's bin, the heaviest item first. */
    private final int[] bins;

    private final long[] weights;
    private final long firstBin;
    private final Workspace<BinContents> memory;
    /** The lower bound can only be explained by everything, so a learning search does without it. */
    private final boolean countsBins;
    /** For each bin, whether its load is wide and search may branch on it. */
    private final boolean[] rounded;

    BinLoads(Poster poster, BinPacking packing) {
        loads = packing.loads();
        bins = packing.bins();
        weights = packing.weights();
        firstBin = packing.firstBin();
        memory = poster.workspace(() -> new BinContents(packing));
        countsBins = !poster.isLearning();
        rounded = new boolean[loads.length];
        for (int bin = 0; bin < loads.length; bin++) {
            rounded[bin] = !poster.isHidden(loads[bin]) && Values.isWide(poster.domain(loads[bin]));
        }
    }

    @Override
    public void subscribe(Subscriptions subscriptions) {
        subscriptions.on(loads, Event.BOUNDS);
        subscriptions.on(bins, Event.DOMAIN);
    }

    @Override
    public Priority priority() {
        return Priority.COSTLY;
    }

    @Override
    public Status propagate(State state) {
        BinContents contents = state.workspace(memory);
        boolean open = contents.read(state);
        for (int bin = 0; bin < loads.length; bin++) {
            state.hint(bin);
            contents.select(bin);
            if (!narrowLoad(state, contents, bin) || !placeItems(state, contents, bin)) {
                return Status.FAILED;
            }
        }
        if (!open) {
            return Status.SUBSUMED;
        }
        state.hint(ALL_BINS);
        return countsBins && contents.needMoreBins(state) ? Status.FAILED : Status.ACTIVE;
    }

    private boolean narrowLoad(State state, BinContents contents, int bin) {
        int load = loads[bin];
        long packed = contents.packed[bin];
        SubsetSums sums = contents.sums;
        if (!state.setMin(load, packed) || !state.setMax(load, packed + sums.total())) {
            return false;
        }
        long least = state.min(load) - packed;
        if (sums.misses(least, least, SubsetSums.NONE) && !state.setMin(load, packed + sums.above())) {
            return false;
        }
        long most = state.max(load) - packed;
        if (sums.misses(most, most, SubsetSums.NONE) && !state.setMax(load, packed + sums.below())) {
            return false;
        }
        long full = packed + sums.total();
        return !rounded[bin]
                || (state.setMin(load, packed + NearestSum.atLeast(sums, state.min(load) - packed))
                        && state.setMax(load, full - NearestSum.atLeast(sums, full - state.max(load))));
    }

    private boolean placeItems(State state, BinContents contents, int bin) {
        long least = state.min(loads[bin]) - contents.packed[bin];
        long most = state.max(loads[bin]) - contents.packed[bin];
        SubsetSums sums = contents.sums;
        long weight = 0;
        boolean barred = false;
        boolean needed = false;
        for (int candidate = 0; candidate < sums.size(); candidate++) {
            int item = contents.candidates[candidate];
            if (weights[item] != weight) {
                weight = weights[item];
                barred = weight > most || sums.misses(least - weight, most - weight, candidate);
                needed = sums.total() - weight < least || sums.misses(least, most, candidate);
            }
            if ((barred && !state.remove(bins[item], firstBin + bin))
                    || (needed && !state.assign(bins[item], firstBin + bin))) {
                return false;
            }
        }
        return true;
    }

    @Override
    public void explain(Explanation why) {
        if (why.hint() == ALL_BINS) {
            why.wholeScope();
            return;
        }
        long number = firstBin + why.hint();
        why.bounds(loads[(int) why.hint()]);
        for (int bin : bins) {
            if (!why.contains(bin, number)) {
                why.notEqual(bin, number);
            } else if (why.isFixed(bin)) {
                why.equal(bin, number);
            }
        }
    }
}
