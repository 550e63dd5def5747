package dev.whittle.engine.neighbourhood;

import dev.whittle.engine.model.Objective;
import dev.whittle.engine.subproblem.DecisionSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** A few good solutions that differ from each other. A new one replaces its nearest if that is close, and else the worst. */
final class SolutionPool {
    private static final int CAPACITY = 8;

    /** Two solutions are close if they differ in at most one decision in this many. */
    private static final int CLOSE_PART = 50;

    private final DecisionSet decisions;
    private final Objective objective;
    private final List<long[]> solutions = new ArrayList<>();

    SolutionPool(DecisionSet decisions, Objective objective) {
        this.decisions = decisions;
        this.objective = objective;
    }

    void offer(long[] solution) {
        int rival = -1;
        for (int index = 0; index < solutions.size() && rival < 0; index++) {
            rival = distance(solution, solutions.get(index)) <= decisions.size() / CLOSE_PART ? index : -1;
        }
        if (rival < 0 && solutions.size() < CAPACITY) {
            solutions.add(solution);
            return;
        }
        if (rival < 0) {
            rival = 0;
            for (int index = 1; index < solutions.size(); index++) {
                rival = isBetter(solutions.get(rival), solutions.get(index)) ? index : rival;
            }
        }
        if (!isBetter(solutions.get(rival), solution)) {
            solutions.set(rival, solution);
        }
    }

    List<long[]> solutions() {
        return solutions;
    }

    double @Nullable [] draw(SplittableRandom random) {
        if (solutions.isEmpty()) {
            return null;
        }
        long[] drawn = solutions.get(random.nextInt(solutions.size()));
        double[] values = new double[drawn.length];
        Arrays.setAll(values, variable -> (double) drawn[variable]);
        return values;
    }

    private boolean isBetter(long[] one, long[] other) {
        return objective.isBetter(one[objective.variable()], other[objective.variable()]);
    }

    private int distance(long[] one, long[] other) {
        int distance = 0;
        for (int position = 0; position < decisions.size(); position++) {
            distance += one[decisions.variable(position)] == other[decisions.variable(position)] ? 0 : 1;
        }
        return distance;
    }
}
