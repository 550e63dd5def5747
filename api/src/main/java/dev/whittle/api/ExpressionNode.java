package dev.whittle.api;

import dev.whittle.engine.domain.Values;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The inside of an expression: an operator, its operands, and what follows from them. Nodes are equal only to themselves,
 * and nothing walks them by recursion, since a loop can build them to any depth.
 */
final class ExpressionNode {
    final Operator operator;
    final List<ExpressionNode> operands;
    final Bounds bounds;

    /** The last made of its variables, if it has any. A model that has this one has the others too. */
    final Operator.@Nullable Variable newest;

    /** The condition under which it has a value, unless it always has. Elsewhere the operator's value means nothing. */
    final @Nullable ExpressionNode definedIf;

    /** No coefficient or constant of this node, once it is written as a single sum, is larger in magnitude. */
    final long weight;

    ExpressionNode(Operator.Variable variable) {
        this.operator = variable;
        this.operands = List.of();
        this.bounds = Bounds.of(variable.domain().min(), variable.domain().max());
        this.newest = variable;
        this.definedIf = null;
        this.weight = 1;
    }

    ExpressionNode(
            Operator operator, List<ExpressionNode> operands, Bounds bounds, @Nullable ExpressionNode definedIf) {
        this.operator = operator;
        this.operands = List.copyOf(operands);
        this.bounds = bounds;
        this.newest = newestOf(operands);
        this.definedIf = definedIf;
        this.weight = operator instanceof Operator.Sum sum ? weigh(sum, operands) : 1;
    }

    static List<ExpressionNode> of(IntExpr... expressions) {
        return Arrays.stream(expressions)
                .map(expression -> Objects.requireNonNull(expression, "an expression is null").node)
                .toList();
    }

    private static Operator.@Nullable Variable newestOf(List<ExpressionNode> operands) {
        Operator.Variable newest = null;
        for (ExpressionNode operand : operands) {
            Operator.Variable other = operand.newest;
            if (newest == null || other == null) {
                newest = newest == null ? other : newest;
            } else if (other.index() > newest.index()
                    ? other.lineage().has(newest)
                    : newest.lineage().has(other)) {
                newest = other.index() > newest.index() ? other : newest;
            } else {
                throw new IllegalArgumentException(
                        newest.name() + " and " + other.name() + " belong to different models");
            }
        }
        return newest;
    }

    /** The operator of a node that is known to be a variable. */
    Operator.Variable variable() {
        return (Operator.Variable) operator;
    }

    private static long weigh(Operator.Sum sum, List<ExpressionNode> operands) {
        long weight = Math.abs(Values.saturatedSum(sum.constant(), 0));
        for (int i = 0; i < operands.size(); i++) {
            weight = Values.saturatedSum(
                    weight, Math.abs(Values.saturatedProduct(sum.coefficients()[i], operands.get(i).weight)));
        }
        return Math.max(1, weight);
    }

    /** This node and what lies below it through those that may be entered, each once and after its operands. */
    List<ExpressionNode> bottomUp(Predicate<ExpressionNode> enter) {
        List<ExpressionNode> order = new ArrayList<>();
        Map<ExpressionNode, Iterator<ExpressionNode>> unvisited = new HashMap<>();
        Deque<ExpressionNode> path = new ArrayDeque<>(List.of(this));
        while (!path.isEmpty()) {
            Iterator<ExpressionNode> rest = unvisited.computeIfAbsent(
                    path.element(), node -> enter.test(node) ? node.operands.iterator() : Collections.emptyIterator());
            if (!rest.hasNext()) {
                order.add(path.pop());
            } else {
                ExpressionNode next = rest.next();
                if (!unvisited.containsKey(next)) {
                    path.push(next);
                }
            }
        }
        return order;
    }

    /** Returns this node, if a variable can hold each of its values. */
    ExpressionNode requireNarrow() {
        if (!bounds.fitsVariable()) {
            throw new IllegalArgumentException(
                    this + " may exceed the range of values, ±" + Values.MAX + "; give its variables tighter bounds");
        }
        return this;
    }

    @Override
    public String toString() {
        return ExpressionText.of(this);
    }
}
