package dev.whittle.api;

/** A Boolean variable of one {@link Model}. It holds no value itself: ask a {@link Solution}. */
public final class BoolVar extends BoolExpr {
    BoolVar(ExpressionNode node) {
        super(node);
    }
}
