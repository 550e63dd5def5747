package dev.whittle.engine.constraint.scheduling;

import dev.whittle.engine.domain.IncrementalSort;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Values;
import dev.whittle.engine.kernel.Domains;
import dev.whittle.engine.kernel.Event;
import dev.whittle.engine.kernel.Subscriptions;
import dev.whittle.engine.model.Poster;
import dev.whittle.engine.model.Rewriter;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The variables of a resource and of the tasks on it. */
final class Tasks {
    /** Within this distance of zero, times and all their sums and differences are far from wrapping. */
    private static final long NARROW = 1L << 59;

    final int size;
    final int[] starts;
    final int[] durations;
    final int[] demands;
    final int capacity;

    Tasks(int[] starts, int[] durations, int[] demands, int capacity) {
        size = starts.length;
        this.starts = starts;
        this.durations = durations;
        this.demands = demands;
        this.capacity = capacity;
    }

    /** The tasks of a full assignment by their start, the shorter first. */
    static List<Integer> inOrderOfStart(int[] starts, int[] durations, long[] values) {
        return IntStream.range(0, starts.length)
                .boxed()
                .sorted(Comparator.<Integer>comparingLong(task -> values[starts[task]])
                        .thenComparingLong(task -> values[durations[task]]))
                .toList();
    }

    static void requireNonNegative(Rewriter rewriter, int... variables) {
        for (int variable : variables) {
            rewriter.restrict(variable, IntSet.range(0, Values.MAX));
        }
    }

    /** Those of the model's tasks that may use the resource, in the network's variables. */
    Tasks consuming(Poster poster) {
        Tasks all = new Tasks(
                poster.variables(starts),
                poster.variables(durations),
                poster.variables(demands),
                poster.variable(capacity));
        return all.only(task -> poster.domain(all.durations[task]).max() > 0
                && poster.domain(all.demands[task]).max() > 0);
    }

    private Tasks only(IntPredicate wanted) {
        int[] kept = IntStream.range(0, size).filter(wanted).toArray();
        return new Tasks(pick(starts, kept), pick(durations, kept), pick(demands, kept), capacity);
    }

    /** The most of these consuming tasks of which no two can run at once. */
    Tasks exclusive(Poster poster) {
        IncrementalSort byDemand = new IncrementalSort(size);
        for (int task = 0; task < size; task++) {
            byDemand.put(task, -poster.domain(demands[task]).ceiling(1));
        }
        byDemand.sort();
        long most = poster.domain(capacity).max();
        BitSet chosen = new BitSet();
        for (int rank = 0; rank < size && (rank == 0 || -byDemand.key(rank - 1) - byDemand.key(rank) > most); rank++) {
            chosen.set(byDemand.item(rank));
        }
        return only(chosen::get);
    }

    boolean eachFits(Poster poster) {
        long least = poster.domain(capacity).min();
        return IntStream.of(demands).allMatch(demand -> poster.domain(demand).max() <= least);
    }

    /** Whether only the starts are open when the search begins. */
    boolean areRigid(Poster poster) {
        return Stream.of(durations, demands, new int[] {capacity})
                .flatMapToInt(IntStream::of)
                .allMatch(variable -> poster.domain(variable).isSingleton());
    }

    /** Whether only the starts are open. */
    boolean areRigid(Domains domains) {
        for (int task = 0; task < size; task++) {
            if (!domains.isFixed(durations[task]) || !domains.isFixed(demands[task])) {
                return false;
            }
        }
        return domains.isFixed(capacity);
    }

    /** The furthest from zero that a start plus any durations can lie, or {@code Long.MAX_VALUE}. */
    long reach(Poster poster) {
        long furthest = 0;
        long work = 0;
        for (int task = 0; task < size; task++) {
            IntSet start = poster.domain(starts[task]);
            furthest = Math.max(furthest, Math.max(start.max(), -start.min()));
            work = Values.saturatedSum(work, poster.domain(durations[task]).max());
        }
        return Values.saturatedSum(furthest, work);
    }

    static boolean isNarrow(long magnitude) {
        return magnitude <= NARROW;
    }

    /** Subscribes to the bounds of the starts, and to the given change of the durations and demands. */
    void subscribe(Subscriptions subscriptions, Event ofSizes) {
        subscriptions.on(starts, Event.BOUNDS);
        subscriptions.on(durations, ofSizes);
        subscriptions.on(demands, ofSizes);
        subscriptions.on(capacity, Event.BOUNDS);
    }

    static int[] pick(int[] variables, int[] indices) {
        return IntStream.of(indices).map(index -> variables[index]).toArray();
    }
}
