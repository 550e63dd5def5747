package dev.whittle.engine.subproblem;

import dev.whittle.engine.search.ObjectiveStride;
import dev.whittle.engine.work.Counter;

/**
 * When the search of one neighbourhood gives up, and what it asks for next.
 */
final class RoundBudget {
    private static final long EASY_FAILURES = 5;

    private final SolverContext context;
    private final long failureLimit;
    private final long workLimit;
    private long failuresAtLastSolution;
    private final ObjectiveStride stride = new ObjectiveStride();

    RoundBudget(SolverContext context, long failures, long work) {
        this.context = context;
        failuresAtLastSolution = failures();
        failureLimit = failures() + failures;
        workLimit = context.state().work() + work;
    }

    boolean isSpent() {
        return failuresLeft() <= 0 || context.state().work() >= workLimit;
    }

    long failuresLeft() {
        return failureLimit - failures();
    }

    /** How much of some work is within the budget. */
    long allow(long work) {
        return Math.max(1, Math.min(work, workLimit - context.state().work()));
    }

    void noteSolution() {
        stride.noteSolution(failures() - failuresAtLastSolution <= EASY_FAILURES);
        failuresAtLastSolution = failures();
    }

    /** Hears that nothing is as good as was asked, and says whether less is left to ask for. */
    boolean retreat() {
        boolean strode = stride.length() > 1;
        stride.retreat();
        return strode;
    }

    /** The worst value of the objective to ask for, after a solution. */
    long nextLimit() {
        return ObjectiveStride.beyond(context.objective(), context.objectiveValue(), Math.max(1, stride.length()));
    }

    private long failures() {
        return context.counters().get(Counter.FAILURES);
    }
}
