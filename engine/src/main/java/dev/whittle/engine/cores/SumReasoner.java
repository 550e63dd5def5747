package dev.whittle.engine.cores;

import dev.whittle.engine.branch.Guide;
import dev.whittle.engine.domain.AtomList;
import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.domain.LongList;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.kernel.Explanation;
import dev.whittle.engine.kernel.Propagation;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.kernel.Trail;
import dev.whittle.engine.learn.Reasoner;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Propagates the sums that a reformulation adds while the search runs, which the immutable network cannot take. They
 * are added at the root, and their slacks follow the trail.
 */
final class SumReasoner implements Reasoner, Trail.Attachment {
    private final State state;
    private final Trail trail;
    private final List<PrivateSum> sums = new ArrayList<>();
    /** For each variable's minimum and then its maximum: pairs of a sum whose slack it takes, and its weight there. */
    private final @Nullable LongList[] occurrences;

    private final IntList queue = new IntList();
    private int seenEntries;
    private boolean contradicted;

    SumReasoner(State state, Trail trail) {
        this.state = state;
        this.trail = trail;
        occurrences = new LongList[2 * state.network().variableCount()];
        trail.attach(this);
    }

    /** At the root, makes an atom true. */
    void require(int variable, Relation relation, long value) {
        trail.blame(Trail.DECISION);
        contradicted |= !state.apply(variable, relation, value);
    }

    /** At the root, adds {@code sum(coefficient * variable) <= limit}, and returns its number. */
    int add(int[] variables, long[] coefficients, long limit) {
        sums.add(new PrivateSum(state, variables, coefficients, limit));
        watch(sums.size() - 1);
        return sums.size() - 1;
    }

    List<PrivateSum> sums() {
        return sums;
    }

    boolean isContradicted() {
        return contradicted;
    }

    /** At the root, puts another inequality in the place of one. */
    void replace(int number, int[] variables, long[] coefficients, long limit) {
        PrivateSum old = sums.get(number);
        for (int i = 0; i < old.variables.length; i++) {
            LongList list = occurrencesOf(old, i);
            int at = list.size() - 2;
            while (list.get(at) != number) {
                at -= 2;
            }
            list.set(at, list.get(list.size() - 2));
            list.set(at + 1, list.get(list.size() - 1));
            list.truncate(list.size() - 2);
        }
        sums.set(number, new PrivateSum(state, variables, coefficients, limit));
        watch(number);
    }

    @Override
    public Propagation propagate() {
        int entries = trail.size();
        trail.blame(Trail.ATTACHED);
        for (catchUp(); !contradicted && !queue.isEmpty(); catchUp()) {
            int number = queue.removeLast();
            PrivateSum sum = sums.get(number);
            sum.queued = false;
            state.hint(number);
            if (!sum.propagate(state)) {
                return Propagation.FAILED;
            }
        }
        return contradicted ? Propagation.FAILED : trail.size() == entries ? Propagation.FIXPOINT : Propagation.PAUSED;
    }

    @Override
    public boolean decide(Guide guide, AtomList decisions) {
        return false;
    }

    @Override
    public void noteFailure() {}

    @Override
    public void explain(Explanation why) {
        PrivateSum sum = sums.get((int) why.hint());
        state.addWork(sum.variables.length / 2);
        sum.explain(why);
    }

    @Override
    public void release(int firstEntry, boolean undone) {
        if (!undone) {
            catchUp();
            seenEntries = 0;
            return;
        }
        while (seenEntries > firstEntry) {
            shiftSlacks(--seenEntries, true);
        }
        while (!queue.isEmpty()) {
            sums.get(queue.removeLast()).queued = false;
        }
    }

    private void watch(int number) {
        catchUp(); // the new slack has all entries so far in it
        PrivateSum sum = sums.get(number);
        for (int i = 0; i < sum.variables.length; i++) {
            LongList list = occurrencesOf(sum, i);
            list.add(number);
            list.add(Math.abs(sum.coefficients[i]));
        }
        state.addWork(4L * sum.variables.length);
        enqueue(number);
    }

    private LongList occurrencesOf(PrivateSum sum, int term) {
        int slot = 2 * sum.variables[term] + (sum.coefficients[term] > 0 ? 0 : 1);
        LongList list = occurrences[slot];
        if (list == null) {
            list = new LongList();
            occurrences[slot] = list;
        }
        return list;
    }

    private void catchUp() {
        while (seenEntries < trail.size()) {
            shiftSlacks(seenEntries++, false);
        }
    }

    private void shiftSlacks(int entry, boolean back) {
        Relation relation = trail.relation(entry);
        if (relation != Relation.AT_LEAST && relation != Relation.AT_MOST) {
            return;
        }
        LongList list = occurrences[2 * trail.variable(entry) + (relation == Relation.AT_LEAST ? 0 : 1)];
        if (list == null) {
            return;
        }
        long moved = Math.abs(trail.value(entry) - trail.oldValue(entry));
        state.addWork(list.size() / 8);
        for (int at = 0; at < list.size(); at += 2) {
            int number = (int) list.get(at);
            sums.get(number).slack += list.get(at + 1) * (back ? moved : -moved);
            if (!back) {
                enqueue(number);
            }
        }
    }

    private void enqueue(int number) {
        PrivateSum sum = sums.get(number);
        if (!sum.queued) {
            sum.queued = true;
            queue.add(number);
        }
    }
}
