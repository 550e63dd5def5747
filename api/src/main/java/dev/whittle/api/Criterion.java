package dev.whittle.api;

import dev.whittle.engine.domain.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An objective, or several in order of priority as one weighted sum.
 *
 * @param scale the weight of the first of those. The others add less than it, and nothing negative.
 */
record Criterion(ExpressionNode node, boolean maximize, long scale) {
    Criterion(ExpressionNode node, boolean maximize) {
        this(node, maximize, 1);
    }

    /** The condition that this objective is no worse than in a solution. */
    BoolExpr asGoodAs(Solution solution) {
        IntExpr value = new IntExpr(node);
        return maximize ? value.ge(solution.value(value)) : value.le(solution.value(value));
    }

    /** Orders solutions from the best to the worst. */
    static Comparator<Solution> order(List<Criterion> criteria) {
        return Comparator.comparing(
                solution -> criteria.stream()
                        .mapToLong(criterion -> criterion.cost(solution))
                        .toArray(),
                Arrays::compare);
    }

    private long cost(Solution solution) {
        long value = solution.value(new IntExpr(node));
        return maximize ? -value : value;
    }

    /** Charges the first objective with each penalty that no objective mentions. */
    static List<Criterion> withPenalties(List<Criterion> criteria, List<SoftConstraint> soft) {
        if (soft.isEmpty()) {
            return List.copyOf(criteria);
        }
        Set<ExpressionNode> mentioned = new HashSet<>();
        criteria.forEach(criterion -> mentioned.addAll(criterion.node.bottomUp(node -> true)));
        IntExpr rest = Expressions.sum(soft.stream()
                .map(SoftConstraint::penalty)
                .filter(penalty -> !mentioned.contains(penalty.node))
                .toList());
        List<Criterion> charged = new ArrayList<>(criteria);
        Criterion first = charged.isEmpty() ? new Criterion(Arithmetic.constant(0), false) : charged.remove(0);
        IntExpr total = Expressions.weightedSum(new long[] {1, first.maximize ? -1 : 1}, new IntExpr(first.node), rest);
        charged.add(0, new Criterion(total.node.requireNarrow(), first.maximize));
        return charged;
    }

    /**
     * Folds neighbours into one objective for as long as a variable can hold that. One search then improves all of them,
     * which it could not do in turns unless each turn ended in a proof.
     */
    static List<Criterion> combine(List<Criterion> criteria) {
        List<Criterion> combined = new ArrayList<>();
        for (Criterion criterion : criteria) {
            Criterion both = combined.isEmpty()
                    ? null
                    : combined.get(combined.size() - 1).then(criterion);
            if (both == null) {
                combined.add(criterion);
            } else {
                combined.set(combined.size() - 1, both);
            }
        }
        return combined;
    }

    private @Nullable Criterion then(Criterion lesser) {
        Bounds range = lesser.node.bounds;
        long values = range.high() - range.low() + 1;
        long reach = Math.max(node.bounds.magnitude().longValue() + 1, Math.max(node.weight, scale));
        long rest = Values.saturatedSum(lesser.node.weight, range.magnitude().longValue());
        if (Values.saturatedSum(Values.saturatedProduct(reach, values), rest) > Values.MAX) {
            return null;
        }
        boolean alike = lesser.maximize == maximize;
        ExpressionNode sum = Arithmetic.sum(
                new long[] {values, alike ? 1 : -1}, List.of(node, lesser.node), alike ? -range.low() : range.high());
        return new Criterion(sum, maximize, scale * values);
    }
}
