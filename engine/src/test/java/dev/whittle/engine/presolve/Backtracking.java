package dev.whittle.engine.presolve;

import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.Objective;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Finds all solutions with no propagator. It checks each constraint as soon as its last variable has a value. */
final class Backtracking {
    private static final long MOST_STEPS = 100_000;

    private final Model model;
    private final List<List<Constraint>> dueAfter = new ArrayList<>();
    private final List<long[]> solutions = new ArrayList<>();
    private long stepsLeft;

    private Backtracking(Model model, long steps) {
        this.model = model;
        stepsLeft = steps;
        for (int depth = 0; depth <= model.variableCount(); depth++) {
            dueAfter.add(new ArrayList<>());
        }
        for (Constraint constraint : model.constraints()) {
            int last = IntStream.of(ConstraintShape.of(constraint).orElseThrow().variables(constraint))
                    .filter(variable -> !model.domain(variable).isSingleton())
                    .max()
                    .orElse(-1);
            dueAfter.get(last + 1).add(constraint);
        }
        extend(model.domains().stream().mapToLong(IntSet::min).toArray(), 0);
    }

    static List<long[]> solutions(Model model) {
        return new Backtracking(model, Long.MAX_VALUE).solutions;
    }

    /** Nothing if the model is too large for a quick test. */
    static Optional<List<long[]>> solutionsIfFew(Model model) {
        Backtracking search = new Backtracking(model, MOST_STEPS);
        return search.stepsLeft < 0 ? Optional.empty() : Optional.of(search.solutions);
    }

    /** The best value of the objective, or 0 without one; nothing if there is no solution. */
    static OptionalLong optimum(Model model, List<long[]> solutions) {
        Objective objective = model.objective();
        LongStream values =
                solutions.stream().mapToLong(solution -> objective == null ? 0 : solution[objective.variable()]);
        return objective != null && objective.maximize() ? values.max() : values.min();
    }

    private void extend(long[] values, int depth) {
        if (--stepsLeft < 0) {
            return;
        }
        for (Constraint constraint : dueAfter.get(depth)) {
            if (!constraint.isSatisfiedBy(values)) {
                return;
            }
        }
        if (depth == values.length) {
            solutions.add(values.clone());
            stepsLeft -= 50;
            return;
        }
        IntSet domain = model.domain(depth);
        for (long value = domain.min(); value <= domain.max(); value = domain.ceiling(value + 1)) {
            values[depth] = value;
            extend(values, depth + 1);
        }
    }
}
