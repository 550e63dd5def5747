package dev.whittle.api;

import static dev.whittle.api.Expressions.array;
import static dev.whittle.api.Expressions.longs;
import static dev.whittle.engine.model.Consistency.DEFAULT;

import dev.whittle.engine.constraint.custom.Custom;
import dev.whittle.engine.constraint.distinct.AllDifferent;
import dev.whittle.engine.constraint.distinct.AllDifferentExcept;
import dev.whittle.engine.constraint.graph.Circuit;
import dev.whittle.engine.constraint.graph.Subcircuit;
import dev.whittle.engine.constraint.ordering.ValuePrecedeChain;
import dev.whittle.engine.domain.IntSet;
import java.util.Collection;
import java.util.List;

/**
 * Global constraints, meant for a static import. They mean what MiniZinc's do, with indices from 0.
 *
 * <p>Each returns a condition and posts nothing. One that is posted, alone or in a conjunction, runs its own propagator.
 * Anywhere else, negated or reified, it has the same meaning but is decomposed, which is larger and prunes less.
 * Counting, extrema and {@code element} are functions, in {@link Expressions}. Where there is no overload for a
 * collection or an {@code int[]}, {@link Expressions#array(Collection)} and {@link Expressions#longs(int...)} convert it.
 */
public final class Constraints {
    private Constraints() {}

    /** No two operands are equal. */
    public static BoolExpr allDifferent(IntExpr... operands) {
        return allDifferent(Consistency.DEFAULT, operands);
    }

    /** As {@link #allDifferent(IntExpr...)}. */
    public static BoolExpr allDifferent(Collection<? extends IntExpr> operands) {
        return allDifferent(array(operands));
    }

    /** No two operands are equal, propagated with the given strength. */
    public static BoolExpr allDifferent(Consistency consistency, IntExpr... operands) {
        IntExpr[] x = operands.clone();
        var strength = dev.whittle.engine.model.Consistency.valueOf(consistency.name());
        return Logic.global(
                "allDifferent",
                x,
                v -> new AllDifferent(v, strength),
                () -> Expressions.nValue(x).eq(x.length));
    }

    /** No two operands are equal, unless they take one of the excepted values. */
    public static BoolExpr allDifferentExcept(IntExpr[] operands, long... excepted) {
        IntExpr[] x = operands.clone();
        IntSet set = Checks.set("allDifferentExcept", excepted);
        return Logic.global(
                "allDifferentExcept",
                x,
                v -> new AllDifferentExcept(v, set, DEFAULT),
                () -> Decompositions.allDifferentExcept(x, set));
    }

    /** All operands are equal. */
    public static BoolExpr allEqual(IntExpr... operands) {
        return GlobalNodes.neighbours(operands, IntExpr::eq);
    }

    /** As {@link #allEqual(IntExpr...)}. */
    public static BoolExpr allEqual(Collection<? extends IntExpr> operands) {
        return allEqual(array(operands));
    }

    /** The arrays are inverse permutations: {@code forward[i] == j} exactly when {@code backward[j] == i}. */
    public static BoolExpr inverse(IntExpr[] forward, IntExpr[] backward) {
        return GlobalNodes.inverse(forward, backward);
    }

    /** Exactly {@code counts[i]} operands equal {@code values[i]}. The values are distinct, and others are free. */
    public static BoolExpr globalCardinality(IntExpr[] operands, long[] values, IntExpr[] counts) {
        return GlobalNodes.cardinality(operands, values, counts);
    }

    /** From {@code least[i]} to {@code most[i]} operands equal {@code values[i]}. Other values are free. */
    public static BoolExpr globalCardinality(IntExpr[] operands, long[] values, long[] least, long[] most) {
        return GlobalNodes.cardinality(operands, values, least, most);
    }

    /** As {@link #globalCardinality(IntExpr[], long[], long[], long[])}. */
    public static BoolExpr globalCardinality(IntExpr[] operands, int[] values, int[] least, int[] most) {
        return globalCardinality(operands, longs(values), longs(least), longs(most));
    }

    /** As {@link #globalCardinality(IntExpr[], long[], IntExpr[])}, and no operand takes another value. */
    public static BoolExpr globalCardinalityClosed(IntExpr[] operands, long[] values, IntExpr[] counts) {
        return globalCardinality(operands, values, counts)
                .and(Expressions.allOf(operands.length, i -> operands[i].in(values)));
    }

    /** As {@link #globalCardinality(IntExpr[], long[], long[], long[])}, and no operand takes another value. */
    public static BoolExpr globalCardinalityClosed(IntExpr[] operands, long[] values, long[] least, long[] most) {
        return globalCardinality(operands, values, least, most)
                .and(Expressions.allOf(operands.length, i -> operands[i].in(values)));
    }

    /** The operands, of which there is at least one, equal one of the rows. */
    public static BoolExpr table(IntExpr[] operands, long[][] rows) {
        return GlobalNodes.table(operands, rows);
    }

    /** As {@link #table(IntExpr[], long[][])}. */
    public static BoolExpr table(IntExpr[] operands, int[][] rows) {
        return table(operands, longs(rows));
    }

    /**
     * A deterministic automaton accepts the word. States and symbols count from 0.
     *
     * @param next {@code next[state][symbol]} is the state that follows, or -1 where the symbol is not allowed
     */
    public static BoolExpr regular(IntExpr[] word, int[][] next, int start, int... accepting) {
        IntExpr[] x = word.clone();
        Automaton automaton = Automaton.of(next, start, accepting);
        return Logic.global("regular", x, automaton::constraintOn, () -> automaton.accepts(x));
    }

    /** The tasks that run at any one time together demand at most the capacity. No duration or demand is negative. */
    public static BoolExpr cumulative(IntExpr[] starts, IntExpr[] durations, IntExpr[] demands, IntExpr capacity) {
        return GlobalNodes.cumulative(starts, durations, demands, capacity);
    }

    /** As {@link #cumulative(IntExpr[], IntExpr[], IntExpr[], IntExpr)}, where only the starts vary. */
    public static BoolExpr cumulative(IntExpr[] starts, long[] durations, long[] demands, long capacity) {
        return cumulative(
                starts,
                Expressions.constants(durations),
                Expressions.constants(demands),
                Expressions.constant(capacity));
    }

    /** As {@link #cumulative(IntExpr[], long[], long[], long)}. */
    public static BoolExpr cumulative(IntExpr[] starts, int[] durations, int[] demands, long capacity) {
        return cumulative(starts, longs(durations), longs(demands), capacity);
    }

    /** No two tasks overlap, and no duration is negative. A task without duration may lie inside another. */
    public static BoolExpr disjunctive(IntExpr[] starts, IntExpr[] durations) {
        return GlobalNodes.tasksApart("disjunctive", starts.clone(), durations.clone(), false);
    }

    /** As {@link #disjunctive(IntExpr[], IntExpr[])}, with constant durations. */
    public static BoolExpr disjunctive(IntExpr[] starts, long[] durations) {
        return disjunctive(starts, Expressions.constants(durations));
    }

    /** As {@link #disjunctive(IntExpr[], long[])}. */
    public static BoolExpr disjunctive(IntExpr[] starts, int[] durations) {
        return disjunctive(starts, longs(durations));
    }

    /** As {@link #disjunctive(IntExpr[], IntExpr[])}, but a task without duration keeps out of the others too. */
    public static BoolExpr disjunctiveStrict(IntExpr[] starts, IntExpr[] durations) {
        return GlobalNodes.tasksApart("disjunctiveStrict", starts.clone(), durations.clone(), true);
    }

    /** No two boxes overlap: one ends before the other begins, along one of the axes. */
    public static BoolExpr diffn(IntExpr[] x, IntExpr[] y, IntExpr[] widths, IntExpr[] heights) {
        return GlobalNodes.boxesApart("diffn", x, y, widths, heights, true);
    }

    /** As {@link #diffn(IntExpr[], IntExpr[], IntExpr[], IntExpr[])}, with constant sizes. */
    public static BoolExpr diffn(IntExpr[] x, IntExpr[] y, long[] widths, long[] heights) {
        return diffn(x, y, Expressions.constants(widths), Expressions.constants(heights));
    }

    /** As {@link #diffn(IntExpr[], IntExpr[], long[], long[])}. */
    public static BoolExpr diffn(IntExpr[] x, IntExpr[] y, int[] widths, int[] heights) {
        return diffn(x, y, longs(widths), longs(heights));
    }

    /** As {@link #diffn(IntExpr[], IntExpr[], IntExpr[], IntExpr[])}, but a box without width or height may lie anywhere. */
    public static BoolExpr diffnNonStrict(IntExpr[] x, IntExpr[] y, IntExpr[] widths, IntExpr[] heights) {
        return GlobalNodes.boxesApart("diffnNonStrict", x, y, widths, heights, false);
    }

    /** Item {@code i} lies in bin {@code bins[i]}, and {@code loads[b]} is the weight of the items in bin {@code b}. */
    public static BoolExpr binPacking(IntExpr[] loads, IntExpr[] bins, long[] weights) {
        return GlobalNodes.binPacking(loads, bins, weights);
    }

    /** As {@link #binPacking(IntExpr[], IntExpr[], long[])}. */
    public static BoolExpr binPacking(IntExpr[] loads, IntExpr[] bins, int[] weights) {
        return binPacking(loads, bins, longs(weights));
    }

    /** {@code amounts[i]}, which is not negative, of each item weigh at most the capacity, and are worth the profit. */
    public static BoolExpr knapsack(
            IntExpr[] amounts, long[] weights, IntExpr capacity, long[] profits, IntExpr profit) {
        Checks.sameLength("knapsack", "amounts", amounts.length, "weights", weights.length);
        Checks.sameLength("knapsack", "amounts", amounts.length, "profits", profits.length);
        return Expressions.allOf(
                Expressions.allOf(amounts.length, i -> amounts[i].ge(0)),
                Expressions.weightedSum(Checks.notNegative("knapsack", weights), amounts)
                        .le(capacity),
                Expressions.weightedSum(profits, amounts).eq(profit));
    }

    /** As {@link #knapsack(IntExpr[], long[], IntExpr, long[], IntExpr)}. */
    public static BoolExpr knapsack(IntExpr[] amounts, int[] weights, IntExpr capacity, int[] profits, IntExpr profit) {
        return knapsack(amounts, longs(weights), capacity, longs(profits), profit);
    }

    /**
     * Arc {@code a} carries {@code flows[a]} from node {@code from[a]} to node {@code to[a]}. At each node, what flows out
     * exceeds what flows in by its supply, which is negative for a demand. An arc's capacity is its variable's bound.
     */
    public static BoolExpr networkFlow(int[] from, int[] to, long[] supplies, IntExpr[] flows) {
        return networkFlow(from, to, supplies, flows, new long[flows.length], Expressions.constant(0));
    }

    /** As {@link #networkFlow(int[], int[], long[], IntExpr[])}, and the cost is the sum of each flow times its unit cost. */
    public static BoolExpr networkFlow(
            int[] from, int[] to, long[] supplies, IntExpr[] flows, long[] unitCosts, IntExpr cost) {
        return GlobalNodes.networkFlow(from, to, supplies, flows, unitCosts, cost);
    }

    /** As {@link #networkFlow(int[], int[], long[], IntExpr[], long[], IntExpr)}. */
    public static BoolExpr networkFlow(
            int[] from, int[] to, int[] supplies, IntExpr[] flows, int[] unitCosts, IntExpr cost) {
        return networkFlow(from, to, longs(supplies), flows, longs(unitCosts), cost);
    }

    /** Going from each node {@code i} to {@code successors[i]} makes one tour of all nodes. No node follows itself. */
    public static BoolExpr circuit(IntExpr... successors) {
        IntExpr[] x = successors.clone();
        return Logic.global("circuit", x, v -> new Circuit(v, 0, DEFAULT), () -> Decompositions.circuit(x));
    }

    /** As {@link #circuit(IntExpr...)}. */
    public static BoolExpr circuit(List<? extends IntExpr> successors) {
        return circuit(array(successors));
    }

    /** The nodes that are not their own successors make one tour. There may be none. */
    public static BoolExpr subcircuit(IntExpr... successors) {
        IntExpr[] x = successors.clone();
        return Logic.global("subcircuit", x, v -> new Subcircuit(v, 0, DEFAULT), () -> Decompositions.subcircuit(x));
    }

    /** The first array comes before the second, of the same length, in lexicographic order. */
    public static BoolExpr lexLess(IntExpr[] first, IntExpr[] second) {
        return GlobalNodes.lex("lexLess", first.clone(), second.clone(), true);
    }

    /** The first array equals the second, or comes before it in lexicographic order. */
    public static BoolExpr lexLessOrEqual(IntExpr[] first, IntExpr[] second) {
        return GlobalNodes.lex("lexLessOrEqual", first.clone(), second.clone(), false);
    }

    /** Each row is {@link #lexLess} than the next. */
    public static BoolExpr lexChainLess(IntExpr[]... rows) {
        return GlobalNodes.neighbours(rows, Constraints::lexLess);
    }

    /** Each row is {@link #lexLessOrEqual} to the next. */
    public static BoolExpr lexChainLessOrEqual(IntExpr[]... rows) {
        return GlobalNodes.neighbours(rows, Constraints::lexLessOrEqual);
    }

    /** Each of the chain's distinct values occurs among the operands only after the one before it in the chain has. */
    public static BoolExpr valuePrecedeChain(long[] chain, IntExpr... operands) {
        long[] values = Checks.distinctValues("valuePrecedeChain", chain);
        IntExpr[] x = operands.clone();
        return Logic.global(
                "valuePrecedeChain",
                x,
                v -> new ValuePrecedeChain(values, v),
                () -> Expressions.allOf(values.length - 1, i -> Decompositions.precedes(values[i], values[i + 1], x)));
    }

    /** No operand is less than the one before it. */
    public static BoolExpr increasing(IntExpr... operands) {
        return GlobalNodes.neighbours(operands, IntExpr::le);
    }

    /** Each operand is greater than the one before it. */
    public static BoolExpr strictlyIncreasing(IntExpr... operands) {
        return GlobalNodes.neighbours(operands, IntExpr::lt);
    }

    /** No operand is greater than the one before it. */
    public static BoolExpr decreasing(IntExpr... operands) {
        return GlobalNodes.neighbours(operands, IntExpr::ge);
    }

    /** Each operand is less than the one before it. */
    public static BoolExpr strictlyDecreasing(IntExpr... operands) {
        return GlobalNodes.neighbours(operands, IntExpr::gt);
    }

    /**
     * A constraint of your own holds. This registers its class in this process; see {@link Propagator} for a cluster.
     *
     * @param parameters the constraint's data, which travels with the model
     */
    public static BoolExpr custom(Class<? extends Propagator> propagator, IntExpr[] operands, long... parameters) {
        UserFilter filter = UserFilter.register(propagator);
        long[] data = parameters.clone();
        List<ExpressionNode> nodes = ExpressionNode.of(operands);
        nodes.forEach(ExpressionNode::requireNarrow);
        Operator.Call test = new Operator.Call(
                filter.name(),
                v -> filter.isSatisfiedBy(v, data) ? 1 : 0,
                (v, truth) -> new Custom(filter.name(), v, data, truth));
        return Logic.predicate(test, nodes);
    }
}
