package dev.whittle.api;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Computes an expression from the values of its variables, whether or not the solver ever saw it. */
final class Evaluation {
    private final long[] variables;
    private final Map<ExpressionNode, BigInteger> values = new HashMap<>();

    Evaluation(long[] variables) {
        this.variables = variables;
    }

    boolean isDefined(ExpressionNode node) {
        return node.definedIf == null || valueOf(node.definedIf).signum() != 0;
    }

    BigInteger valueOf(ExpressionNode root) {
        for (ExpressionNode node : root.bottomUp(below -> !values.containsKey(below))) {
            if (!values.containsKey(node)) {
                values.put(
                        node,
                        node.operator instanceof Operator.Sum sum
                                ? add(sum, node.operands)
                                : BigInteger.valueOf(apply(node)));
            }
        }
        return known(root);
    }

    private BigInteger known(ExpressionNode node) {
        return Objects.requireNonNull(values.get(node));
    }

    private BigInteger add(Operator.Sum sum, List<ExpressionNode> terms) {
        BigInteger total = BigInteger.valueOf(sum.constant());
        for (int i = 0; i < terms.size(); i++) {
            total = total.add(known(terms.get(i)).multiply(BigInteger.valueOf(sum.coefficients()[i])));
        }
        return total;
    }

    private long apply(ExpressionNode node) {
        if (node.operator instanceof Operator.Variable variable) {
            if (variable.index() >= variables.length) {
                throw new IllegalArgumentException(node + " was added to the model after the solver was made");
            }
            return variables[variable.index()];
        }
        if (node.operator instanceof Operator.Comparison comparison) {
            return comparison.relation().holds(known(node.operands.get(0)).signum(), 0) ? 1 : 0;
        }
        long[] operands = node.operands.stream()
                .mapToLong(operand -> known(operand).longValueExact())
                .toArray();
        if (node.operator instanceof Operator.Call call) {
            return call.value().applyAsLong(operands);
        }
        return holds(node.operator, operands) ? 1 : 0;
    }

    private static boolean holds(Operator operator, long[] operands) {
        if (operator instanceof Operator.Member member) {
            return member.values().contains(operands[0]);
        }
        if (operator instanceof Operator.Global global) {
            return global.constraint()
                    .apply(IntStream.range(0, operands.length).toArray())
                    .isSatisfiedBy(operands);
        }
        return LongStream.of(operands).allMatch(operand -> operand == 1);
    }
}
