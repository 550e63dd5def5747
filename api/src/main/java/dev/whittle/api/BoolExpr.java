package dev.whittle.api;

/**
 * A condition, which constrains nothing until it is given to {@link Model#post}. Any condition, a global constraint too,
 * may instead be combined with others, or used as an integer: 1 where it holds and 0 where it does not.
 */
public sealed class BoolExpr extends IntExpr permits BoolVar {
    BoolExpr(ExpressionNode node) {
        super(node);
    }

    /** Returns the condition that this does not hold. */
    public final BoolExpr not() {
        return new BoolExpr(Logic.not(node));
    }

    /** Returns the condition that both hold. */
    public final BoolExpr and(BoolExpr other) {
        return Expressions.allOf(this, other);
    }

    /** Returns the condition that at least one of the two holds. */
    public final BoolExpr or(BoolExpr other) {
        return Expressions.anyOf(this, other);
    }

    /** Returns the condition that exactly one of the two holds. */
    public final BoolExpr xor(BoolExpr other) {
        return ne(other);
    }

    /** Returns the condition that the consequence holds wherever this does. */
    public final BoolExpr implies(BoolExpr consequence) {
        return not().or(consequence);
    }

    /** Returns the condition that both hold or neither does. */
    public final BoolExpr iff(BoolExpr other) {
        return eq(other);
    }
}
