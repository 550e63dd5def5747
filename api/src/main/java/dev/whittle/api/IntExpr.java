package dev.whittle.api;

import dev.whittle.engine.domain.Relation;

/**
 * An integer expression. It is immutable, and building one changes no model.
 *
 * <p>Arithmetic is exact. Variables and the operands and results of functions lie within {@link Model#MIN_VALUE} and
 * {@link Model#MAX_VALUE}, and a call whose bounds could pass those throws an {@link IllegalArgumentException}. A linear
 * expression becomes one sum however it is bracketed, and may be compared even if it is larger.
 *
 * <p>A division by zero or an index out of range is <em>undefined</em>. As in MiniZinc, that makes the nearest enclosing
 * {@link BoolExpr} false and nothing else: {@code y.eq(0).or(x.div(y).eq(2))} holds when {@code y} is 0.
 */
public sealed class IntExpr permits IntVar, BoolExpr {
    final ExpressionNode node;

    IntExpr(ExpressionNode node) {
        this.node = node;
    }

    /** Returns {@code this + other}. */
    public final IntExpr plus(IntExpr other) {
        return Expressions.sum(this, other);
    }

    /** Returns {@code this + value}. */
    public final IntExpr plus(long value) {
        return plus(Expressions.constant(value));
    }

    /** Returns {@code this - other}. */
    public final IntExpr minus(IntExpr other) {
        return Expressions.weightedSum(new long[] {1, -1}, this, other);
    }

    /** Returns {@code this - value}. */
    public final IntExpr minus(long value) {
        return minus(Expressions.constant(value));
    }

    /** Returns {@code this * other}. */
    public final IntExpr times(IntExpr other) {
        return new IntExpr(Arithmetic.product(node, other.node));
    }

    /** Returns {@code this * factor}. */
    public final IntExpr times(long factor) {
        return Expressions.weightedSum(new long[] {factor}, this);
    }

    /** Returns {@code this / divisor}, rounded towards zero as in Java; undefined where the divisor is 0. */
    public final IntExpr div(IntExpr divisor) {
        return new IntExpr(Arithmetic.quotient(node, divisor.node));
    }

    /** Returns {@code this / divisor}, rounded towards zero as in Java; undefined if the divisor is 0. */
    public final IntExpr div(long divisor) {
        return div(Expressions.constant(divisor));
    }

    /** Returns {@code this % divisor}, with the sign of {@code this} as in Java; undefined where the divisor is 0. */
    public final IntExpr mod(IntExpr divisor) {
        return new IntExpr(Arithmetic.remainder(node, divisor.node));
    }

    /** Returns {@code this % divisor}, with the sign of {@code this} as in Java; undefined if the divisor is 0. */
    public final IntExpr mod(long divisor) {
        return mod(Expressions.constant(divisor));
    }

    /** Returns this to a power. Any base to the 0 is 1, and a negative exponent gives {@code 1 / this.pow(-exponent)}. */
    public final IntExpr pow(IntExpr exponent) {
        return new IntExpr(Arithmetic.power(node, exponent.node));
    }

    /** Returns this to a constant power, as {@link #pow(IntExpr)} does. */
    public final IntExpr pow(long exponent) {
        return pow(Expressions.constant(exponent));
    }

    /** Returns {@code -this}. */
    public final IntExpr negate() {
        return times(-1);
    }

    /** Returns the absolute value. */
    public final IntExpr abs() {
        return new IntExpr(Arithmetic.absolute(node));
    }

    /** Returns the condition {@code this == other}. */
    public final BoolExpr eq(IntExpr other) {
        return Logic.compare(this, Relation.EQUAL, other, 0);
    }

    /** Returns the condition {@code this == value}. */
    public final BoolExpr eq(long value) {
        return eq(Expressions.constant(value));
    }

    /** Returns the condition {@code this != other}. */
    public final BoolExpr ne(IntExpr other) {
        return Logic.compare(this, Relation.NOT_EQUAL, other, 0);
    }

    /** Returns the condition {@code this != value}. */
    public final BoolExpr ne(long value) {
        return ne(Expressions.constant(value));
    }

    /** Returns the condition {@code this < other}. */
    public final BoolExpr lt(IntExpr other) {
        return Logic.compare(this, Relation.AT_MOST, other, -1);
    }

    /** Returns the condition {@code this < value}. */
    public final BoolExpr lt(long value) {
        return lt(Expressions.constant(value));
    }

    /** Returns the condition {@code this <= other}. */
    public final BoolExpr le(IntExpr other) {
        return Logic.compare(this, Relation.AT_MOST, other, 0);
    }

    /** Returns the condition {@code this <= value}. */
    public final BoolExpr le(long value) {
        return le(Expressions.constant(value));
    }

    /** Returns the condition {@code this > other}. */
    public final BoolExpr gt(IntExpr other) {
        return Logic.compare(this, Relation.AT_LEAST, other, 1);
    }

    /** Returns the condition {@code this > value}. */
    public final BoolExpr gt(long value) {
        return gt(Expressions.constant(value));
    }

    /** Returns the condition {@code this >= other}. */
    public final BoolExpr ge(IntExpr other) {
        return Logic.compare(this, Relation.AT_LEAST, other, 0);
    }

    /** Returns the condition {@code this >= value}. */
    public final BoolExpr ge(long value) {
        return ge(Expressions.constant(value));
    }

    /** Returns the condition that this is one of the values. */
    public final BoolExpr in(long... values) {
        return Logic.member(this, Checks.set("in", values));
    }

    /** Returns the condition that this is one of the values. */
    public final BoolExpr in(int[] values) {
        return in(Expressions.longs(values));
    }

    /** Returns the condition that this has a value, which is none of these. */
    public final BoolExpr notIn(int[] values) {
        return notIn(Expressions.longs(values));
    }

    /** Returns the condition that this has a value, which is none of these. */
    public final BoolExpr notIn(long... values) {
        return Logic.member(this, Checks.set("notIn", values).complement());
    }

    /** Returns the condition {@code min <= this <= max}. The range must not be empty. */
    public final BoolExpr between(long min, long max) {
        return Logic.member(this, Checks.range("between", min, max));
    }

    /**
     * Returns a variable's least value as it was declared, or a number that any other expression cannot fall below.
     *
     * @throws ArithmeticException if that does not fit a {@code long}
     */
    public final long lowerBound() {
        return node.bounds.low();
    }

    /**
     * Returns a variable's greatest value as it was declared, or a number that any other expression cannot exceed.
     *
     * @throws ArithmeticException if that does not fit a {@code long}
     */
    public final long upperBound() {
        return node.bounds.high();
    }

    /** Returns a variable's name, or any other expression much as Java would write it, cut short if it is long. */
    @Override
    public final String toString() {
        return node.toString();
    }
}
