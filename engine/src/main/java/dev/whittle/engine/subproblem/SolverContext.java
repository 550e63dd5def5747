package dev.whittle.engine.subproblem;

import dev.whittle.engine.kernel.State;
import dev.whittle.engine.learn.TrailedSearch;
import dev.whittle.engine.model.Objective;
import dev.whittle.engine.search.Counters;
import dev.whittle.engine.search.Outcome;
import dev.whittle.engine.search.SearchSpace;
import dev.whittle.engine.work.Counter;
import java.util.Objects;
import java.util.SplittableRandom;

/**
 * What the solvers of one neighbourhood search share.
 *
 * @param space the whole problem, as it is compiled for copying
 * @param state a state of that network, which is charged with all their work
 */
public record SolverContext(
        SearchSpace space,
        ConstraintGraph graph,
        Centre centre,
        State state,
        SplittableRandom random,
        Counters counters) {

    public Objective objective() {
        return Objects.requireNonNull(space.objective());
    }

    public long objectiveValue() {
        return centre.value(objective().variable());
    }

    /** Runs a search on another state, and charges it here. */
    Outcome run(TrailedSearch search, long work) {
        State other = search.state();
        long workBefore = other.work();
        long propagationsBefore = other.propagations();
        Outcome outcome = search.run(workBefore + work);
        state.addWork(other.work() - workBefore + 1);
        counters.add(Counter.PROPAGATIONS, other.propagations() - propagationsBefore);
        return outcome;
    }
}
