package dev.whittle.engine.constraint.scheduling;

import dev.whittle.engine.domain.IncrementalSort;
import dev.whittle.engine.domain.Values;
import dev.whittle.engine.kernel.Event;
import dev.whittle.engine.kernel.Explanation;
import dev.whittle.engine.kernel.Priority;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.kernel.Status;
import dev.whittle.engine.kernel.Subscriptions;
import dev.whittle.engine.kernel.Workspace;
import dev.whittle.engine.model.Poster;
import java.util.stream.IntStream;

/**
 * The overload check and edge finding for a cumulative resource, both over what the time table leaves free (Vilím,
 * "Timetable edge finding filtering algorithm for discrete cumulative resources", 2011). A span from an est to an lct
 * must hold the tasks that lie within it; a task that begins in it and finds too little energy left is delayed.
 *
 * <p>A Θ-tree finds the tightest span for each lct, so the check takes {@code n log n}, and only an lct whose span is
 * nearly full costs a pass over the tasks. A run stops at its first write, since cheaper rules should follow that up.
 */
final class EnergyRule extends ResourcePropagator {
    private static final int INDEX_BITS = 18;

    private final boolean findsEdges;
    private final Workspace<Energies> memory;

    EnergyRule(Poster poster, Tasks tasks, boolean findsEdges) {
        super(poster, tasks);
        this.findsEdges = findsEdges;
        memory = poster.workspace(() -> new Energies(tasks));
    }

    /** Whether no energy can wrap, and two tasks fit a hint. */
    static boolean fits(Poster poster, Tasks tasks) {
        long highest = IntStream.of(tasks.demands)
                .mapToLong(demand -> poster.domain(demand).max())
                .reduce(poster.domain(tasks.capacity).max(), Math::max);
        return tasks.size >> INDEX_BITS == 0 && Tasks.isNarrow(Values.saturatedProduct(tasks.reach(poster), highest));
    }

    @Override
    public void subscribe(Subscriptions subscriptions) {
        tasks.subscribe(subscriptions, Event.BOUNDS);
    }

    @Override
    public Priority priority() {
        return Priority.LAST;
    }

    @Override
    public Status propagate(State state) {
        Energies energies = state.workspace(memory);
        if (!energies.read(state)) {
            state.hint(Hint.UNKNOWN);
            return Status.FAILED;
        }
        if (energies.forwards.count == 0) {
            return tasks.areRigid(state) ? Status.SUBSUMED : Status.FIXPOINT;
        }
        long threshold = findsEdges ? energies.mostLoose : 0;
        Status status = sweep(state, energies, energies.forwards, threshold);
        if (status != Status.FIXPOINT || energies.leastSlack >= threshold) {
            return status;
        }
        energies.mirror(state);
        return sweep(state, energies, energies.backwards, threshold);
    }

    /** Examines each lct that ends a span with less slack than the threshold. */
    private Status sweep(State state, Energies energies, TimeWindows windows, long threshold) {
        ThetaTree tree = energies.tree;
        tree.clear(windows.count);
        IncrementalSort byLct = windows.byLct();
        energies.leastSlack = Long.MAX_VALUE;
        for (int at = 0; at < windows.count; at++) {
            int task = byLct.item(at);
            tree.insert(windows.rank[task], energies.freeUntilEst[task], energies.loose[task]);
            long slack = energies.freeUntilLct[task] - tree.envelope();
            energies.leastSlack = Math.min(energies.leastSlack, slack);
            if (slack < threshold && (at + 1 == windows.count || byLct.key(at + 1) > byLct.key(at))) {
                Status status = examine(state, energies, windows, task);
                if (status != Status.FIXPOINT) {
                    return status;
                }
            }
        }
        return Status.FIXPOINT;
    }

    /** Widens the span that ends with a task's lct, keeping the task that would add most to it by starting early. */
    private Status examine(State state, Energies energies, TimeWindows windows, int last) {
        long end = windows.lct[last];
        long free = energies.freeUntilLct[last];
        int greediest = last;
        long mostWanted = 0;
        for (int rank = windows.count - 1; rank >= 0; rank--) {
            int task = windows.byEst[rank];
            if (windows.est[task] >= end) {
                continue;
            }
            if (windows.lct[task] <= end) {
                free -= energies.loose[task];
            } else if (findsEdges) {
                long until = Math.min(end, Math.min(windows.ect(task), windows.lst(task)));
                long wanted = energies.demand(task) * (until - windows.est[task]);
                greediest = wanted > mostWanted ? task : greediest;
                mostWanted = Math.max(mostWanted, wanted);
            }
            long slack = free - energies.freeUntilEst[task];
            if (slack < mostWanted) {
                windows.hint(state, greediest, (long) task << INDEX_BITS | last);
                if (slack < 0) {
                    return Status.FAILED;
                }
                long compulsory = Math.max(0, Math.min(end, windows.ect(greediest)) - windows.lst(greediest));
                long earliest = end - compulsory - slack / energies.demand(greediest);
                return windows.raiseEst(state, greediest, earliest) ? Status.ACTIVE : Status.FAILED;
            }
        }
        return Status.FIXPOINT;
    }

    @Override
    public void explain(Explanation why) {
        if (why.hint() == Hint.UNKNOWN) {
            why.wholeScope();
            return;
        }
        Energies energies = why.workspace(memory);
        TimeWindows windows = TimeWindows.isMirrored(why.hint()) ? energies.backwards : energies.forwards;
        windows.read(why);
        long detail = Hint.detail(why.hint());
        long begin = windows.est[(int) (detail >> INDEX_BITS)];
        long end = windows.lct[(int) detail & ((1 << INDEX_BITS) - 1)];
        explainSpan(why, windows, why.isFailure() ? -1 : Hint.task(why.hint()), begin, end);
    }

    /**
     * States how long each task must run within the span, and spends the excess of energy on leaving tasks out or
     * weakening their bounds (Schutt, Feydy and Stuckey, "Explaining time-table-edge-finding propagation", 2013).
     */
    private void explainSpan(Explanation why, TimeWindows windows, int delayed, long begin, long end) {
        long capacity = why.max(tasks.capacity);
        why.atMost(tasks.capacity, capacity);
        long excess = -capacity * (end - begin) - 1;
        for (int rank = 0; rank < windows.count; rank++) {
            int task = windows.byEst[rank];
            excess += why.min(tasks.demands[task]) * overlap(why, windows, task, task == delayed, begin, end);
        }
        for (int rank = 0; rank < windows.count; rank++) {
            int task = windows.byEst[rank];
            long demand = why.min(tasks.demands[task]);
            long overlap = overlap(why, windows, task, task == delayed, begin, end);
            if (overlap * demand <= excess) {
                excess -= overlap * demand;
                continue;
            }
            windows.takesPart(why, task);
            why.atLeast(tasks.demands[task], demand);
            windows.startsFrom(why, task, begin + overlap - windows.duration[task]);
            if (task != delayed) {
                windows.startsBy(why, task, end - overlap);
            }
        }
    }

    /** The least time that the task runs within the span; the delayed one, if it started before its new bound. */
    private static long overlap(Explanation why, TimeWindows windows, int task, boolean delayed, long begin, long end) {
        long lst = delayed ? windows.askedStart(why, task) - 1 : windows.lst(task);
        long longest = Math.min(windows.duration[task], end - begin);
        return Math.max(0, Math.min(longest, Math.min(windows.ect(task) - begin, end - lst)));
    }
}
