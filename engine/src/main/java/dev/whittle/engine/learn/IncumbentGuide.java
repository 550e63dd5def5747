package dev.whittle.engine.learn;

import dev.whittle.engine.branch.Guide;
import dev.whittle.engine.kernel.Network;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.search.SearchSpace;
import dev.whittle.engine.search.SharedContext;
import dev.whittle.engine.work.Solution;

/** Keeps a guide on the best solution, whoever found it, for solution-guided search (Demirović et al., 2018). */
final class IncumbentGuide {
    /** Completing a solution is given up after this much work for each occurrence of a variable. */
    private static final long WORK_PER_OCCURRENCE = 50;

    private final SearchSpace space;
    private final SharedContext shared;
    private final Guide guide;
    private final boolean completes;
    /** The cutoff that the solution in the guide gave rise to. */
    private long guidedCutoff = Long.MIN_VALUE;

    /** @param completes whether to work out the variables that the model lacks, such as the order of two tasks */
    IncumbentGuide(SearchSpace space, SharedContext shared, Guide guide, boolean completes) {
        this.space = space;
        this.shared = shared;
        this.guide = guide;
        this.completes = completes && hasOwnVariables(space);
    }

    /** Aims at the solution in a state of the search's own. */
    void adopt(State solved) {
        for (int variable = 0; variable < space.network().variableCount(); variable++) {
            guide.aim(variable, solved.min(variable));
        }
        noteAdopted();
    }

    /** Aims at the incumbent if that is new, and returns the work that it took. */
    long follow() {
        Solution incumbent = shared.incumbent();
        if (incumbent == null || guidedCutoff == shared.bounds().cutoff()) {
            return 0;
        }
        State completed = completes ? complete(incumbent) : null;
        for (int variable = 0; variable < space.network().variableCount(); variable++) {
            int inModel = space.compiled().modelVariable(variable);
            if (inModel >= 0) {
                guide.aim(variable, incumbent.values()[inModel]);
            } else if (completed != null && completed.isFixed(variable)) {
                guide.aim(variable, completed.min(variable));
            } else {
                guide.forget(variable);
            }
        }
        noteAdopted();
        return completed == null ? 0 : completed.work();
    }

    /** Propagates the solution in a new state, since the search's own may have ruled it out by now. */
    private State complete(Solution solution) {
        Network network = space.network();
        State state = new State(network);
        for (int variable = 0; variable < network.variableCount(); variable++) {
            int inModel = space.compiled().modelVariable(variable);
            if (inModel >= 0) {
                state.assign(variable, solution.values()[inModel]);
            }
        }
        state.propagate(WORK_PER_OCCURRENCE * network.scopeStart(network.propagatorLimit()));
        return state;
    }

    private void noteAdopted() {
        guidedCutoff = shared.bounds().cutoff();
        if (space.objective() != null) {
            guide.forget(space.objectiveVariable());
        }
    }

    private static boolean hasOwnVariables(SearchSpace space) {
        Network network = space.network();
        for (int variable = 0; variable < network.variableCount(); variable++) {
            if (space.compiled().modelVariable(variable) < 0
                    && !space.compiled().isSpare(variable)
                    && !network.domain(variable).isSingleton()) {
                return true;
            }
        }
        return false;
    }
}
