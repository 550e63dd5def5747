package dev.whittle.engine.portfolio;

import dev.whittle.engine.domain.AtomList;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.learn.TrailedSearch;
import dev.whittle.engine.model.Objective;
import dev.whittle.engine.search.Counters;
import dev.whittle.engine.search.Outcome;
import dev.whittle.engine.search.SharedContext;
import dev.whittle.engine.work.Counter;

/** A member that puts one question after another, as assumptions, to a search on a trail. */
abstract class TrailedMember extends Member {
    final TrailedSearch search;
    final AtomList assumptions = new AtomList();
    private long failuresBefore;
    /** Whether the search stands at a solution whose witness is still being searched for. */
    private boolean awaitsWitness;

    TrailedMember(String name, TrailedSearch search, SharedContext shared, Counters counters) {
        super(name, shared, counters);
        this.search = search;
    }

    /** Hears how the search ended, after a solution has been reported. Unless it paused, asks it anew. */
    abstract void react(Outcome outcome);

    /** Hears that the search has refuted the whole problem, at its root and under no assumption. */
    void conclude() {
        shared.prove();
    }

    @Override
    final State state() {
        return search.state();
    }

    @Override
    void search(long workLimit) {
        Outcome outcome = awaitsWitness ? Outcome.SOLUTION : search.run(workLimit);
        if (search.isImpossible()) {
            conclude();
            return;
        }
        if (outcome == Outcome.SOLUTION) {
            awaitsWitness = !offerSolution(search.compiled());
            if (awaitsWitness) {
                return;
            }
            search.steerTowardsSolution();
        }
        if (search.objective() != null) {
            offerBound(search.rootBound());
        }
        react(outcome);
    }

    /** Puts the {@link #assumptions} to the search. */
    final void ask(int mayDrop) {
        awaitsWitness = false;
        search.assume(assumptions, mayDrop);
        failuresBefore = counters.get(Counter.FAILURES);
    }

    final long failuresSinceAsked() {
        return counters.get(Counter.FAILURES) - failuresBefore;
    }

    /** Asks for a solution at least as good as a value. */
    final void askFor(Objective objective, long value) {
        assumptions.clear();
        assumptions.add(search.compiled().networkVariable(objective.variable()), objective.asGoodAs(), value);
        ask(0);
    }
}
