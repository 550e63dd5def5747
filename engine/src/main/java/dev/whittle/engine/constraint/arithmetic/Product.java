package dev.whittle.engine.constraint.arithmetic;

import dev.whittle.engine.constraint.linear.Linear;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.domain.Values;
import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Poster;
import dev.whittle.engine.model.Rewriter;

/** {@code x * y = product}. */
public record Product(int x, int y, int product) implements Constraint {
    @Override
    public boolean isSatisfiedBy(long[] values) {
        return Values.saturatedProduct(values[x], values[y]) == values[product];
    }

    @Override
    public boolean rewrite(Rewriter rewriter) {
        IntSet left = rewriter.domain(x);
        IntSet right = rewriter.domain(y);
        if (left.isSingleton() || right.isSingleton()) {
            long[] coefficients = {left.isSingleton() ? left.min() : right.min(), -1};
            int[] variables = {left.isSingleton() ? y : x, product};
            rewriter.add(new Linear(coefficients, variables, Relation.EQUAL, 0, Consistency.DEFAULT));
            return true;
        }
        if (left.equals(IntSet.BOOLEAN) && right.equals(IntSet.BOOLEAN)) {
            rewriter.add(new Minimum(new int[] {x, y}, product));
            return true;
        }
        return false;
    }

    @Override
    public void post(Poster poster) {
        int left = poster.variable(x);
        int right = poster.variable(y);
        int result = poster.variable(product);
        if (left == right) {
            poster.add(new MagnitudePower(left, 2, result));
        } else if (poster.isBoolean(left)) {
            poster.add(new BooleanMultiplication(left, right, result));
        } else if (poster.isBoolean(right)) {
            poster.add(new BooleanMultiplication(right, left, result));
        } else {
            poster.add(new Multiplication(left, right, result));
        }
    }
}
