package dev.whittle.engine.search;

import dev.whittle.engine.eliminate.AnalysisPolicy;
import dev.whittle.engine.eliminate.DormantObjective;
import dev.whittle.engine.eliminate.Eliminator;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.work.Counter;
import dev.whittle.engine.work.Elimination;

/** Runs the elimination analysis for one search when its policy says so, and keeps the accounts. */
public final class EliminationRunner {
    private final SearchSpace space;
    private final AnalysisPolicy policy;
    private final Eliminator eliminator;
    private final Counters counters;
    /** Whether there is neither a variable to remove nor an objective whose definition could sleep. */
    private final boolean pointless;

    public EliminationRunner(SearchSpace space, Elimination elimination, Counters counters) {
        this.space = space;
        this.counters = counters;
        pointless = space.hidden().isEmpty() && space.objective() == null;
        policy = new AnalysisPolicy(elimination);
        eliminator = new Eliminator(space.network(), space.hidden());
    }

    boolean isDue(State state, boolean copying, long expectedWork) {
        return !pointless && policy.isDue(copying, expectedWork, state.work());
    }

    /** Analyses a state at a fixpoint, unless elimination is off. */
    public void analyse(State state, boolean objectiveMaySleep) {
        if (!policy.isOn()) {
            return;
        }
        long steps = eliminator.steps();
        long variables = eliminator.eliminatedVariables();
        long propagators = eliminator.eliminatedPropagators();
        if (!space.hidden().isEmpty()) {
            eliminator.analyse(state);
        }
        if (objectiveMaySleep) {
            DormantObjective.suspend(state, space.objectiveVariable());
        }
        long removed = eliminator.eliminatedPropagators() - propagators;
        policy.record(eliminator.steps() - steps, removed, state.liveCount(), state.work());
        state.addWork((eliminator.steps() - steps) / 2);
        counters.increment(Counter.ANALYSES);
        counters.add(Counter.ELIMINATED_PROPAGATORS, removed);
        counters.add(Counter.ELIMINATED_VARIABLES, eliminator.eliminatedVariables() - variables);
    }
}
