package dev.whittle.engine.portfolio;

import dev.whittle.engine.compile.Compiled;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.search.Counters;
import dev.whittle.engine.search.SharedContext;
import dev.whittle.engine.work.Counter;
import java.util.OptionalLong;

/** A search that a thread runs for a while, between others. It reports to the thread's {@link SharedContext}. */
abstract class Member {
    final SharedContext shared;
    final Counters counters;
    final String name;

    Member(String name, SharedContext shared, Counters counters) {
        this.name = name;
        this.shared = shared;
        this.counters = counters;
    }

    abstract State state();

    /** Searches until its state's work reaches the limit, or for less if something has happened. */
    abstract void search(long workLimit);

    boolean canSearch() {
        return true;
    }

    /** Its own estimate, from 0 to 1, that it is the one to end the proof. Asked once after each turn. */
    double promise() {
        return 0;
    }

    /** Whether it is on its way down to a first solution. On a large model that takes long, and is worthless if unfinished. */
    boolean isDiving() {
        return false;
    }

    /** Its own bound on the objective, if it takes none from others. It may be about to overtake them, unseen. */
    OptionalLong boundAlone() {
        return OptionalLong.empty();
    }

    /** How far, from 0 to 1, the pace at which it moves the bound can be expected to last. */
    double trustInPace() {
        return 1;
    }

    /** Searches for about the given work, and returns how much it did. */
    final long run(long work) {
        State state = state();
        long workBefore = state.work();
        long propagationsBefore = state.propagations();
        search(workBefore + work);
        counters.add(Counter.PROPAGATIONS, state.propagations() - propagationsBefore);
        counters.add(Counter.WORK, state.work() - workBefore);
        shared.noteWork(state.work() - workBefore);
        return state.work() - workBefore;
    }

    /** Reports the solution in its state and says so, or pauses in the search for its witness, to be called again. */
    final boolean offerSolution(Compiled compiled) {
        if (!shared.prepare(compiled, state(), name)) {
            return false;
        }
        if (shared.offer(compiled, state(), name)) {
            counters.increment(Counter.SOLUTIONS);
        }
        if (shared.keepsSolutions()) {
            state().addWork(compiled.model().variableCount()
                    + (long) compiled.model().constraints().size());
        }
        return true;
    }

    /** Reports a solution of the presolved model. */
    final void offerValues(long[] values) {
        if (shared.offer(values, name)) {
            counters.increment(Counter.SOLUTIONS);
        }
    }

    final void offerBound(long bound) {
        if (shared.offerBound(bound, name)) {
            counters.increment(Counter.BOUNDS);
        }
    }
}
