package dev.whittle.api;

/** An integer variable of one {@link Model}. It holds no value itself: ask a {@link Solution}. */
public final class IntVar extends IntExpr {
    IntVar(ExpressionNode node) {
        super(node);
    }
}
