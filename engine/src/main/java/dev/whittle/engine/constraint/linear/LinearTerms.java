package dev.whittle.engine.constraint.linear;

import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.domain.Values;
import dev.whittle.engine.model.Poster;
import dev.whittle.engine.model.Rewriter;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** A weighted sum of distinct unfixed variables in ascending order, and the constant that it is compared with. */
record LinearTerms(long[] coefficients, int[] variables, long constant) {
    static final long[] DIFFERENCE = {1, -1};

    static void requireSameLength(long[] coefficients, int[] variables) {
        if (coefficients.length != variables.length) {
            throw new IllegalArgumentException(
                    "a sum has " + coefficients.length + " coefficients for " + variables.length + " variables");
        }
    }

    /** The sign of the sum minus the constant, exactly. */
    static int compare(long[] coefficients, int[] variables, long constant, long[] values) {
        try {
            long sum = 0;
            for (int i = 0; i < variables.length; i++) {
                sum = Math.addExact(sum, Math.multiplyExact(coefficients[i], values[variables[i]]));
            }
            return Long.compare(sum, constant);
        } catch (ArithmeticException tooWide) {
            BigInteger sum = BigInteger.ZERO;
            for (int i = 0; i < variables.length; i++) {
                sum = sum.add(BigInteger.valueOf(coefficients[i]).multiply(BigInteger.valueOf(values[variables[i]])));
            }
            return sum.compareTo(BigInteger.valueOf(constant));
        }
    }

    /** Whether these are just two distinct unfixed variables, the commonest case, in which nothing simplifies. */
    static boolean isOpenPair(Rewriter rewriter, int[] variables) {
        return variables.length == 2
                && rewriter.representative(variables[0]) != rewriter.representative(variables[1])
                && !rewriter.domain(variables[0]).isSingleton()
                && !rewriter.domain(variables[1]).isSingleton();
    }

    /** Renames the variables, adds up repeated ones and moves fixed ones to the constant; nothing if that overflows. */
    static @Nullable LinearTerms simplify(
            long[] coefficients, int[] variables, long constant, IntUnaryOperator rename, IntFunction<IntSet> domains) {
        long[] order = new long[variables.length];
        for (int i = 0; i < order.length; i++) {
            order[i] = (long) rename.applyAsInt(variables[i]) << Integer.SIZE | i;
        }
        Arrays.sort(order);
        long[] weights = new long[order.length];
        int[] open = new int[order.length];
        int count = 0;
        long rest = constant;
        try {
            for (long key : order) {
                int variable = (int) (key >> Integer.SIZE);
                long weight = coefficients[(int) key];
                IntSet domain = domains.apply(variable);
                if (domain.isSingleton()) {
                    rest = Math.subtractExact(rest, Math.multiplyExact(weight, domain.min()));
                    continue;
                }
                if (count > 0 && open[count - 1] == variable) {
                    weight = Math.addExact(weight, weights[--count]);
                }
                if (weight != 0) {
                    weights[count] = weight;
                    open[count++] = variable;
                }
            }
        } catch (ArithmeticException tooWide) {
            return null;
        }
        return count == open.length
                ? new LinearTerms(weights, open, rest)
                : new LinearTerms(Arrays.copyOf(weights, count), Arrays.copyOf(open, count), rest);
    }

    int size() {
        return variables.length;
    }

    /** Whether this is one variable minus another. */
    boolean isDifference() {
        return size() == 2 && Math.abs(coefficients[0]) == 1 && coefficients[0] == -coefficients[1];
    }

    int minuend() {
        return variables[coefficients[0] > 0 ? 0 : 1];
    }

    int subtrahend() {
        return variables[coefficients[0] > 0 ? 1 : 0];
    }

    /** Whether no partial sum, nor the distance between any two, can overflow. */
    boolean isNarrow(Poster poster) {
        long magnitude = constant == Long.MIN_VALUE ? Long.MAX_VALUE : Math.abs(constant);
        for (int i = 0; i < size(); i++) {
            IntSet domain = poster.domain(variables[i]);
            long extreme = Values.saturatedProduct(coefficients[i], Math.max(-domain.min(), domain.max()));
            magnitude = Values.saturatedSum(magnitude, Math.abs(extreme));
        }
        return magnitude < Values.MAX;
    }

    /** What the relation says of the variable of a sum with one term. */
    Atom soleAtom(Relation relation) {
        BigInteger[] division = BigInteger.valueOf(constant).divideAndRemainder(BigInteger.valueOf(coefficients[0]));
        long quotient = Values.clamp(division[0]);
        int excess = division[1].signum() * Long.signum(coefficients[0]); // the sign of what truncation cut off
        if (relation == Relation.EQUAL || relation == Relation.NOT_EQUAL) {
            return new Atom(variables[0], relation, excess == 0 ? quotient : Values.MAX + 1);
        }
        if ((relation == Relation.AT_MOST) == (coefficients[0] > 0)) {
            return new Atom(variables[0], Relation.AT_MOST, excess < 0 ? quotient - 1 : quotient);
        }
        return new Atom(variables[0], Relation.AT_LEAST, excess > 0 ? quotient + 1 : quotient);
    }
}
