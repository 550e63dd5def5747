package dev.whittle.api;

import dev.whittle.engine.constraint.linear.Linear;
import dev.whittle.engine.constraint.linear.ReifiedLinear;
import dev.whittle.engine.constraint.logic.Clause;
import dev.whittle.engine.constraint.logic.Conjunction;
import dev.whittle.engine.constraint.logic.Membership;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.ModelBuilder;
import dev.whittle.engine.model.Reification;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Turns nodes into the engine's constraints. A node that needs a variable gets one at once and its definition later, from
 * a queue, so depth costs no stack. Each such variable is a total function of the user's, so solutions map one to one.
 */
final class Flattener {
    private final ModelBuilder builder;
    private final Map<ExpressionNode, Integer> variables = new HashMap<>();
    private final Deque<Runnable> pending = new ArrayDeque<>();
    private final Map<ExpressionNode, Boolean> demanded = new HashMap<>();

    /** A sum whose terms are no sums. */
    private record Flat(long[] coefficients, int[] variables, long constant) {}

    /** A condition that is no negation, and the truth value that is asked of it. */
    private record Literal(ExpressionNode node, boolean positive) {
        static Literal of(ExpressionNode node, boolean positive) {
            return Logic.isNegation(node) ? new Literal(node.operands.get(0), !positive) : new Literal(node, positive);
        }
    }

    Flattener(ModelBuilder builder) {
        this.builder = builder;
    }

    /** Makes the conditions hold. It comes before any {@link #variableOf}, which then knows them for constants. */
    void require(List<ExpressionNode> conditions) {
        Deque<Literal> open = new ArrayDeque<>();
        conditions.forEach(condition -> open.add(Literal.of(condition, true)));
        while (!open.isEmpty()) {
            Literal literal = open.remove();
            Boolean earlier = demanded.putIfAbsent(literal.node, literal.positive);
            if (earlier != null) {
                if (earlier != literal.positive) {
                    builder.add(new Clause(new int[0], new int[0]));
                }
            } else if (literal.positive && literal.node.operator instanceof Operator.All) {
                literal.node.operands.forEach(operand -> open.add(Literal.of(operand, true)));
            } else {
                pending.add(() -> enforce(literal.node, literal.positive));
            }
        }
    }

    /**
     * Makes a condition hold by the constraints that this call adds. Nothing else is simplified by it, so the model without
     * those is the model without the condition.
     */
    void requireApart(ExpressionNode condition) {
        for (ExpressionNode part : condition.bottomUp(Flattener::isConjunction)) {
            if (!isConjunction(part)) {
                Literal literal = Literal.of(part, true);
                enforce(literal.node, literal.positive);
            }
        }
    }

    int variableOf(ExpressionNode node) {
        if (node.operator instanceof Operator.Variable variable) {
            return variable.index();
        }
        Boolean truth = demanded.get(node);
        if (truth != null) {
            return builder.constant(truth ? 1 : 0);
        }
        if (node.bounds.min().equals(node.bounds.max())) {
            return builder.constant(node.bounds.low());
        }
        return variables.computeIfAbsent(node, unused -> {
            int result = builder.variable(IntSet.range(node.bounds.low(), node.bounds.high()));
            pending.add(() -> define(node, result));
            return result;
        });
    }

    int[] variablesOf(List<ExpressionNode> nodes) {
        return nodes.stream().mapToInt(this::variableOf).toArray();
    }

    /** Adds every constraint that is still owed. */
    void finish() {
        while (!pending.isEmpty()) {
            pending.remove().run();
        }
    }

    private void enforce(ExpressionNode node, boolean truth) {
        if (node.operator instanceof Operator.Variable variable) {
            equate(variable.index(), builder.constant(truth ? 1 : 0));
        } else if (node.operator instanceof Operator.Imported file) {
            file.constraints().forEach(builder::add);
        } else if (node.operator instanceof Operator.All) {
            forbidAll(node);
        } else if (truth && node.operator instanceof Operator.Global global) {
            builder.add(global.constraint().apply(variablesOf(node.operands)));
        } else {
            define(node, builder.constant(truth ? 1 : 0));
        }
    }

    /** One clause, however the disjunction was bracketed. */
    private void forbidAll(ExpressionNode conjunction) {
        List<ExpressionNode> leaves = conjunction.bottomUp(Flattener::isConjunction).stream()
                .filter(node -> !isConjunction(node))
                .toList();
        builder.add(new Clause(withSign(leaves, false), withSign(leaves, true)));
    }

    private static boolean isConjunction(ExpressionNode node) {
        return node.operator instanceof Operator.All;
    }

    private int[] withSign(List<ExpressionNode> conditions, boolean positive) {
        return conditions.stream()
                .map(condition -> Literal.of(condition, true))
                .filter(literal -> literal.positive == positive)
                .mapToInt(literal -> variableOf(literal.node))
                .toArray();
    }

    private void define(ExpressionNode node, int result) {
        Operator operator = node.operator;
        if (operator instanceof Operator.Sum) {
            defineSum(flatten(node), result);
        } else if (operator instanceof Operator.Comparison comparison) {
            Flat sum = flatten(node.operands.get(0));
            builder.add(new ReifiedLinear(
                    sum.coefficients,
                    sum.variables,
                    comparison.relation(),
                    -sum.constant,
                    result,
                    Reification.EQUIVALENT));
        } else if (operator instanceof Operator.Member member) {
            builder.add(
                    new Membership(variableOf(node.operands.get(0)), member.values(), result, Reification.EQUIVALENT));
        } else if (operator instanceof Operator.Call call) {
            builder.add(call.definition().apply(variablesOf(node.operands), result));
        } else if (operator instanceof Operator.Global global) {
            equate(result, variableOf(global.decomposition().get().node));
        } else {
            builder.add(new Conjunction(
                    withSign(node.operands, true), withSign(node.operands, false), result, Reification.EQUIVALENT));
        }
    }

    private void defineSum(Flat sum, int result) {
        int last = sum.variables.length;
        long[] coefficients = Arrays.copyOf(sum.coefficients, last + 1);
        int[] terms = Arrays.copyOf(sum.variables, last + 1);
        coefficients[last] = -1;
        terms[last] = result;
        // A shifted variable keeps its holes, which matter to the global constraint that it is usually made for.
        Consistency consistency =
                last == 1 && Math.abs(coefficients[0]) == 1 ? Consistency.DOMAIN : Consistency.DEFAULT;
        builder.add(new Linear(coefficients, terms, Relation.EQUAL, -sum.constant, consistency));
    }

    private void equate(int variable, int other) {
        builder.add(Linear.compare(variable, Relation.EQUAL, other, 0));
    }

    /** Hands each sum's factor down once, so a shared part costs nothing more. {@link ExpressionNode#weight} rules out overflow. */
    private Flat flatten(ExpressionNode root) {
        List<ExpressionNode> order = root.bottomUp(node -> node.operator instanceof Operator.Sum);
        Map<ExpressionNode, Long> factors = new HashMap<>(Map.of(root, 1L));
        long constant = 0;
        for (int position = order.size() - 1; position >= 0; position--) {
            ExpressionNode node = order.get(position);
            if (node.operator instanceof Operator.Sum sum) {
                long factor = Objects.requireNonNull(factors.remove(node));
                constant += factor * sum.constant();
                for (int i = 0; i < node.operands.size(); i++) {
                    factors.merge(node.operands.get(i), factor * sum.coefficients()[i], Long::sum);
                }
            }
        }
        List<ExpressionNode> terms = order.stream()
                .filter(node -> factors.getOrDefault(node, 0L) != 0)
                .toList();
        return new Flat(
                terms.stream().mapToLong(term -> factors.getOrDefault(term, 0L)).toArray(),
                variablesOf(terms),
                constant);
    }
}
