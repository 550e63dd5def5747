package dev.whittle.api;

import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.model.Constraint;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Builds Boolean nodes. They always have a value: one that rests on an undefined operand is false. */
final class Logic {
    private static final Operator NOT = new Operator.Sum(new long[] {-1}, 1);

    private Logic() {}

    static boolean isNegation(ExpressionNode node) {
        return node.operator == NOT;
    }

    static ExpressionNode not(ExpressionNode condition) {
        return isNegation(condition) ? condition.operands.get(0) : test(NOT, List.of(condition));
    }

    static ExpressionNode all(List<ExpressionNode> conditions) {
        return conditions.size() == 1 ? conditions.get(0) : test(new Operator.All(), conditions);
    }

    static ExpressionNode any(List<ExpressionNode> conditions) {
        return not(all(conditions.stream().map(Logic::not).toList()));
    }

    /** A test of the operands' values that pays no heed to whether they are defined. */
    static ExpressionNode test(Operator operator, List<ExpressionNode> operands) {
        return new ExpressionNode(operator, operands, Bounds.BOOLEAN, null);
    }

    /** {@code left relation right + offset}. */
    static BoolExpr compare(IntExpr left, Relation relation, IntExpr right, long offset) {
        ExpressionNode difference = Arithmetic.sum(new long[] {1, -1}, ExpressionNode.of(left, right), -offset);
        return predicate(new Operator.Comparison(relation), List.of(difference));
    }

    static BoolExpr member(IntExpr expression, IntSet values) {
        return predicate(new Operator.Member(values), List.of(expression.node.requireNarrow()));
    }

    static BoolExpr global(
            String name, IntExpr[] operands, Function<int[], Constraint> constraint, Supplier<BoolExpr> decomposition) {
        List<ExpressionNode> nodes = ExpressionNode.of(operands);
        nodes.forEach(ExpressionNode::requireNarrow);
        return predicate(new Operator.Global(name, constraint, decomposition), nodes);
    }

    /** True where the operands are defined and the operator accepts them. */
    static BoolExpr predicate(Operator operator, List<ExpressionNode> operands) {
        ExpressionNode test = test(operator, operands);
        ExpressionNode defined = allDefined(operands);
        return new BoolExpr(defined == null ? test : all(List.of(defined, test)));
    }

    /** The condition that the nodes are defined and the further ones hold, unless there is nothing to ask. */
    static @Nullable ExpressionNode allDefined(List<ExpressionNode> nodes, ExpressionNode... further) {
        Set<ExpressionNode> conditions = new LinkedHashSet<>(List.of(further));
        for (ExpressionNode node : nodes) {
            if (node.definedIf != null) {
                conditions.add(node.definedIf);
            }
        }
        return conditions.isEmpty() ? null : all(List.copyOf(conditions));
    }
}
