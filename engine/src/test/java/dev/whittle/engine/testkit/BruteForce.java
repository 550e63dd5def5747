package dev.whittle.engine.testkit;

import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Values;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.Objective;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Solves small models by trying every assignment, with no propagator. */
public final class BruteForce {
    private BruteForce() {}

    /** How many assignments the domains allow, or {@code Long.MAX_VALUE}. */
    public static long assignments(List<IntSet> domains) {
        return domains.stream().mapToLong(IntSet::size).reduce(1, Values::saturatedProduct);
    }

    /** Visits each assignment in one array, which changes afterwards. */
    public static void forEach(List<IntSet> domains, Consumer<long[]> visitor) {
        if (domains.stream().anyMatch(IntSet::isEmpty)) {
            return;
        }
        long[] values = domains.stream().mapToLong(IntSet::min).toArray();
        int digit;
        do {
            visitor.accept(values);
            for (digit = 0;
                    digit < values.length && values[digit] == domains.get(digit).max();
                    digit++) {
                values[digit] = domains.get(digit).min();
            }
            if (digit < values.length) {
                values[digit] = domains.get(digit).ceiling(values[digit] + 1);
            }
        } while (digit < values.length);
    }

    /** Every full assignment that satisfies the model. */
    public static List<long[]> solutions(Model model) {
        List<long[]> solutions = new ArrayList<>();
        forEach(model.domains(), values -> {
            for (Constraint constraint : model.constraints()) {
                if (!constraint.isSatisfiedBy(values)) {
                    return;
                }
            }
            solutions.add(values.clone());
        });
        return solutions;
    }

    /** The distinct values that solutions give to the output variables. */
    public static Set<List<Long>> outputs(Model model) {
        return solutions(model).stream()
                .map(values -> project(values, model.outputs()))
                .collect(Collectors.toSet());
    }

    /** The best value of the objective, if there is a solution. */
    public static OptionalLong optimum(Model model) {
        Objective objective = Objects.requireNonNull(model.objective());
        LongStream values = solutions(model).stream().mapToLong(solution -> solution[objective.variable()]);
        return objective.maximize() ? values.max() : values.min();
    }

    public static List<Long> project(long[] values, int[] variables) {
        return IntStream.of(variables).mapToObj(variable -> values[variable]).toList();
    }
}
