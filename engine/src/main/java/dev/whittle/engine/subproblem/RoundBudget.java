package dev.whittle.engine.subproblem;

import dev.whittle.engine.domain.Values;
import dev.whittle.engine.model.Objective;
import dev.whittle.engine.work.Counter;

/**
 * When the search of one neighbourhood gives up, and what it asks for next. While solutions come easily it asks for ever
 * larger improvements, since a wide objective would otherwise be walked down one value at a time.
 */
final class RoundBudget {
    private static final long EASY_FAILURES = 5;

    private final SolverContext context;
    private final long failureLimit;
    private final long workLimit;
    private long failuresAtLastSolution;
    private long stride;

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
        boolean easy = failures() - failuresAtLastSolution <= EASY_FAILURES;
        stride = easy ? Math.min(Values.MAX / 2, 2 * stride + 1) : stride / 2;
        failuresAtLastSolution = failures();
    }

    /** Hears that nothing is as good as was asked, and says whether less is left to ask for. */
    boolean retreat() {
        boolean strode = stride > 1;
        stride /= 8;
        return strode;
    }

    /** The worst value of the objective to ask for, after a solution. */
    long nextLimit() {
        Objective objective = context.objective();
        long step = Math.max(1, stride);
        long value = context.objectiveValue();
        return objective.maximize() ? Math.min(Values.MAX + 1, value + step) : Math.max(Values.MIN - 1, value - step);
    }

    private long failures() {
        return context.counters().get(Counter.FAILURES);
    }
}
