package dev.whittle.engine.search;

import dev.whittle.engine.kernel.Extent;
import dev.whittle.engine.kernel.Network;
import dev.whittle.engine.kernel.Snapshot;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.work.Counter;
import java.util.ArrayList;
import java.util.List;

/**
 * The copied states along the path of a depth-first search, in pooled buffers, and the rule for when to make another:
 * once replaying the decisions since the last copy would cost more than the copy does.
 */
final class Copies {
    /** Copying this many bytes takes about as long as a unit of work. */
    private static final long BYTES_PER_WORK = 512;

    /** Copies grow rarer with each multiple of this that they hold, so that memory grows with the root of the depth. */
    private static final long ROOMY_BYTES = 32 << 20;

    private static final long SMALLEST_TO_COMPACT = 2048;
    /** Finding what is live costs about as much as copying a tenth of this for each occurrence of a variable. */
    private static final long BYTES_BEFORE_COMPACTING = 2000;

    private final State state;
    private final Counters counters;
    private final int fixedDistance;
    private final long compactionPrice;
    private final Extent whole;
    private final List<Copy> pool = new ArrayList<>();

    private int count;
    private Extent extent;
    private long lastCompaction;

    /** A copy of the state before the decision at its depth. */
    static final class Copy {
        final Snapshot snapshot;
        int depth;
        /** The version of the global bounds that the state had taken in. */
        int bounds;
        /** The work along the path up to it. */
        long pathWork;

        private long heldBytes;
        private long bytesCopiedBefore;

        private Copy(Snapshot snapshot) {
            this.snapshot = snapshot;
        }
    }

    Copies(State state, int fixedDistance, Counters counters) {
        this.state = state;
        this.counters = counters;
        this.fixedDistance = fixedDistance;
        Network network = state.network();
        whole = Extent.whole(network);
        extent = whole;
        long size = (long) network.scopeStart(network.propagatorLimit()) + network.variableCount();
        compactionPrice = BYTES_BEFORE_COMPACTING * size;
    }

    void clear() {
        count = 0;
        extent = whole;
    }

    boolean isDue(int depth, long pathWork) {
        if (count == 0) {
            return true;
        }
        Copy last = pool.get(count - 1);
        if (fixedDistance > 0) {
            return depth - last.depth >= fixedDistance;
        }
        return (pathWork - last.pathWork) * BYTES_PER_WORK >= extent.bytes() * (1 + last.heldBytes / ROOMY_BYTES);
    }

    /** Whether a replay from the last copy is so long that it should leave another copy halfway. */
    boolean isFar(int depth, long pathWork) {
        Copy last = pool.get(count - 1);
        return fixedDistance == 0
                && depth - last.depth >= 4
                && (pathWork - last.pathWork) * BYTES_PER_WORK >= 4 * extent.bytes();
    }

    /** Copies the state, in place of the last copy if no open decision needs that any more. */
    void save(int depth, int deepestOpen, int bounds, long pathWork) {
        if (count > 0 && pool.get(count - 1).depth > deepestOpen) {
            count--;
        }
        if (count == pool.size()) {
            pool.add(new Copy(new Snapshot(state, extent)));
        } else {
            pool.get(count).snapshot.save(state, extent);
        }
        Copy copy = pool.get(count);
        copy.depth = depth;
        copy.bounds = bounds;
        copy.pathWork = pathWork;
        copy.heldBytes = extent.bytes() + (count == 0 ? 0 : pool.get(count - 1).heldBytes);
        copy.bytesCopiedBefore = counters.get(Counter.BYTES_COPIED);
        count++;
        counters.increment(Counter.COPIES);
        account();
    }

    /** Drops the copies below a depth, and puts the deepest that is left into the state. */
    Copy restore(int depth) {
        while (pool.get(count - 1).depth > depth) {
            count--;
        }
        Copy copy = pool.get(count - 1);
        copy.snapshot.restore(state);
        extent = copy.snapshot.extent();
        account();
        long copied = counters.get(Counter.BYTES_COPIED);
        boolean longLived = copied - Math.max(copy.bytesCopiedBefore, lastCompaction) > compactionPrice;
        if (longLived && extent.bytes() >= SMALLEST_TO_COMPACT) {
            // What is left below this copy is likely as large as what lay behind it.
            extent = Extent.below(state);
            copy.snapshot.save(state, extent);
            lastCompaction = copied;
        }
        return copy;
    }

    /** The deepest copy at or above a depth. */
    Copy above(int depth) {
        int index = 0;
        while (index + 1 < count && pool.get(index + 1).depth <= depth) {
            index++;
        }
        return pool.get(index);
    }

    private void account() {
        counters.add(Counter.BYTES_COPIED, extent.bytes());
        state.addWork(extent.bytes() / (2 * BYTES_PER_WORK));
    }
}
