package dev.whittle.engine.constraint.counting;

import dev.whittle.engine.constraint.values.ValueWindows;
import dev.whittle.engine.constraint.values.Words;
import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.kernel.Domains;
import dev.whittle.engine.kernel.Event;
import dev.whittle.engine.kernel.Explanation;
import dev.whittle.engine.kernel.Priority;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.kernel.Status;
import dev.whittle.engine.kernel.Workspace;
import dev.whittle.engine.model.Poster;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Removes every value that a variable takes in no assignment that keeps each value's number of holders within its
 * limits. With limits of one this is the domain-consistent all-different; with counts, that of global cardinality.
 */
public final class ValueFlow extends CountingPropagator {
    private final ValueWindows windows;

    /** The most holders of each position, where no count says. */
    private final int[] capacities;

    private final int[] countedPositions;
    private final Workspace<Memory> memory;

    private static final class Memory {
        final Matching matching;
        final Exchanges exchanges;
        final IntList open = new IntList();
        final long[] values;

        Memory(int variableCount, ValueWindows windows) {
            matching = new Matching(variableCount, windows);
            exchanges = new Exchanges(matching);
            values = new long[windows.count()];
        }
    }

    private ValueFlow(
            Poster poster, int[] variables, ValueWindows windows, IntSet unlimited, long[] cover, int[] counts) {
        super(variables, Event.DOMAIN, Priority.COSTLY, counts);
        this.windows = windows;
        capacities = new int
                [windows.position(ValueWindows.union(variables, poster::domain).max()) + 1];
        Arrays.setAll(capacities, position -> unlimited.contains(windows.value(position)) ? variables.length : 1);
        countedPositions = Arrays.stream(cover).mapToInt(windows::position).toArray();
        memory = poster.workspace(() -> new Memory(variables.length, windows));
    }

    /**
     * Adds a propagator that lets only the excepted values be taken twice.
     *
     * @return false, with nothing added, if the domains are too large
     */
    public static boolean postDistinct(Poster poster, int[] variables, IntSet excepted) {
        ValueWindows windows = ValueWindows.over(variables, poster::domain);
        if (windows != null) {
            poster.add(new ValueFlow(poster, variables, windows, excepted, new long[0], new int[0]));
        }
        return windows != null;
    }

    /** Adds a propagator that reads the bounds of counts, and never narrows them, unless the domains are too large. */
    static void postCounted(Poster poster, int[] variables, long[] cover, int[] counts) {
        ValueWindows windows = ValueWindows.over(variables, poster::domain);
        IntSet values = ValueWindows.union(variables, poster::domain);
        int[] takable = IntStream.range(0, cover.length)
                .filter(i -> values.contains(cover[i]))
                .toArray();
        if (windows != null && takable.length > 1) {
            long[] takableCover =
                    Arrays.stream(takable).mapToLong(i -> cover[i]).toArray();
            int[] takableCounts = Arrays.stream(takable).map(i -> counts[i]).toArray();
            poster.add(new ValueFlow(poster, variables, windows, IntSet.ALL, takableCover, takableCounts));
        }
    }

    @Override
    public Status propagate(State state) {
        Memory work = state.workspace(memory);
        Matching matching = work.matching;
        boolean countsFixed = readLimits(state, work);
        if (!readDomains(state, work)
                || matching.match(work.open, work.values) < work.open.size()
                || !matching.satisfyLeast()) {
            return Status.FAILED;
        }
        if (work.open.isEmpty()) {
            return countsFixed ? Status.SUBSUMED : Status.FIXPOINT;
        }
        for (work.exchanges.start(); work.exchanges.advance(); ) {
            if (!confineHolders(state, matching, work.exchanges)) {
                return Status.FAILED;
            }
        }
        return Status.FIXPOINT;
    }

    /** Returns whether all counts are fixed. */
    private boolean readLimits(Domains domains, Memory work) {
        System.arraycopy(capacities, 0, work.matching.most, 0, capacities.length);
        Arrays.fill(work.values, 0);
        boolean fixed = true;
        for (int i = 0; i < counts.length; i++) {
            int position = countedPositions[i];
            work.matching.least[position] = (int) domains.min(counts[i]);
            work.matching.most[position] = (int) domains.max(counts[i]);
            Words.set(work.values, position);
            fixed &= domains.isFixed(counts[i]);
        }
        return fixed;
    }

    /** Fixed variables stay out of the matching, and use up their values' limits. Returns whether those suffice. */
    private boolean readDomains(State state, Memory work) {
        Matching matching = work.matching;
        work.open.clear();
        for (int i = 0; i < variables.length; i++) {
            if (state.isFixed(variables[i])) {
                int position = windows.position(state.min(variables[i]));
                matching.least[position] = Math.max(0, matching.least[position] - 1);
                if (--matching.most[position] < 0) {
                    return false;
                }
            } else {
                windows.read(state, variables[i], matching.domains[i]);
                Words.addAll(work.values, matching.domains[i]);
                work.open.add(i);
            }
        }
        return true;
    }

    private boolean confineHolders(State state, Matching matching, Exchanges exchanges) {
        for (int word = 0; word < exchanges.component.length; word++) {
            for (long rest = exchanges.component[word]; rest != 0; rest &= rest - 1) {
                int holder = matching.firstHolder[Words.lowest(word, rest)];
                for (; holder != Matching.NONE; holder = matching.nextHolder[holder]) {
                    if (!Words.isSubset(matching.domains[holder], exchanges.allowed)
                            && !windows.retain(state, variables[holder], exchanges.allowed)) {
                        return false;
                    }
                }
            }
        }
        return true;
    }

    /** Gives the variable the pruned value, and blames the Hall set on which the matching then fails. */
    @Override
    public void explain(Explanation why) {
        Memory work = why.workspace(memory);
        Matching matching = work.matching;
        readLimits(why, work);
        recallDomains(why, work);
        if (matching.match(work.open, work.values) == variables.length) {
            why.wholeScope(); // some value lacked holders
            return;
        }
        blame(why, matching.findHallSet(work.open), matching.reached);
        for (int word = 0; word < windows.count(); word++) {
            for (long rest = matching.reached[word]; rest != 0; rest &= rest - 1) {
                int holder = matching.firstHolder[Words.lowest(word, rest)];
                for (; holder != Matching.NONE; holder = matching.nextHolder[holder]) {
                    blame(why, holder, matching.reached);
                }
            }
        }
        for (int i = 0; i < counts.length; i++) {
            if (Words.get(matching.reached, countedPositions[i])) {
                why.atMost(counts[i], why.max(counts[i]));
            }
        }
    }

    private void recallDomains(Explanation why, Memory work) {
        work.open.clear();
        for (int i = 0; i < variables.length; i++) {
            long[] domain = work.matching.domains[i];
            if (variables[i] == why.variable()) {
                Arrays.fill(domain, 0);
                Words.set(domain, windows.position(why.value()));
            } else {
                windows.recall(why, variables[i], domain);
            }
            Words.addAll(work.values, domain);
            work.open.add(i);
        }
    }

    private void blame(Explanation why, int index, long[] hallSet) {
        if (variables[index] != why.variable()) {
            windows.explainWithin(why, variables[index], hallSet);
        }
    }
}
