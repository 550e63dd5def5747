package dev.whittle.engine.relax;

import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.domain.LongList;

/**
 * A weighted sum of columns plus a constant, which grows as terms are added. A column may occur twice.
 * Whatever would overflow throws an {@link ArithmeticException}.
 */
public final class Affine {
    final IntList columns = new IntList();
    final LongList coefficients = new LongList();
    long constant;

    public static Affine of(long constant) {
        return new Affine().plus(constant);
    }

    public static Affine ofColumn(int column) {
        return new Affine().plusTerm(column, 1);
    }

    public Affine plus(long amount) {
        constant = Math.addExact(constant, amount);
        return this;
    }

    public Affine plus(Affine other) {
        return plus(1, other);
    }

    public Affine plus(long factor, Affine other) {
        for (int i = 0; i < other.columns.size(); i++) {
            plusTerm(other.columns.get(i), Math.multiplyExact(factor, other.coefficients.get(i)));
        }
        return plus(Math.multiplyExact(factor, other.constant));
    }

    public Affine minus(Affine other) {
        return plus(-1, other);
    }

    public Affine plusTerm(int column, long coefficient) {
        if (coefficient != 0) {
            columns.add(column);
            coefficients.add(coefficient);
        }
        return this;
    }

    /** A new sum. */
    public Affine times(long factor) {
        return new Affine().plus(factor, this);
    }

    /** A new sum that is one minus this, and so the negation of a truth value. */
    public Affine not() {
        return of(1).minus(this);
    }

    public boolean isConstant() {
        return columns.isEmpty();
    }

    public double valueAt(double[] point) {
        double sum = (double) constant;
        for (int i = 0; i < columns.size(); i++) {
            sum += (double) coefficients.get(i) * point[columns.get(i)];
        }
        return sum;
    }

    /** No value within the root bounds is greater. */
    public long max(Columns all) {
        long sum = constant;
        for (int i = 0; i < columns.size(); i++) {
            long coefficient = coefficients.get(i);
            long bound = coefficient > 0 ? all.rootUpper(columns.get(i)) : all.rootLower(columns.get(i));
            sum = Math.addExact(sum, Math.multiplyExact(coefficient, bound));
        }
        return sum;
    }

    /** No value within the root bounds is less. */
    public long min(Columns all) {
        return Math.negateExact(times(-1).max(all));
    }
}
