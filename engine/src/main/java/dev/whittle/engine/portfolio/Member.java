package dev.whittle.engine.portfolio;

import dev.whittle.engine.compile.Compiled;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.search.Blackboard;
import dev.whittle.engine.search.Tally;
import dev.whittle.engine.work.Counter;

/** A search that a thread runs for a while, between others. It reports to the thread's blackboard. */
abstract class Member {
    final Blackboard board;
    final Tally tally;
    private final String name;

    Member(String name, Blackboard board, Tally tally) {
        this.name = name;
        this.board = board;
        this.tally = tally;
    }

    abstract State state();

    /** Searches until its state's work reaches the limit, or for less if something has happened. */
    abstract void search(long workLimit);

    boolean canSearch() {
        return true;
    }

    /** Searches for about the given work, and returns how much it did. */
    final long run(long work) {
        State state = state();
        long workBefore = state.work();
        long propagationsBefore = state.propagations();
        search(workBefore + work);
        tally.add(Counter.PROPAGATIONS, state.propagations() - propagationsBefore);
        tally.add(Counter.WORK, state.work() - workBefore);
        return state.work() - workBefore;
    }

    /** Reports the solution in its state. */
    final void offerSolution(Compiled compiled) {
        if (board.offer(compiled, state(), name)) {
            tally.increment(Counter.SOLUTIONS);
        }
        if (board.keepsSolutions()) {
            state().addWork(compiled.model().variableCount()
                    + (long) compiled.model().constraints().size());
        }
    }

    final void offerBound(long bound) {
        if (board.offerBound(bound)) {
            tally.increment(Counter.BOUNDS);
        }
    }
}
