package dev.whittle.engine.cores;

import dev.whittle.engine.kernel.Explanation;
import dev.whittle.engine.kernel.State;
import java.util.Comparator;
import java.util.stream.IntStream;

/** An inequality {@code sum(coefficient * variable) <= limit} that one search has added for itself. */
final class PrivateSum {
    /** Distinct, with the widest term first, so that pruning stops at the first that was never wider than the slack. */
    final int[] variables;

    final long[] coefficients;
    /** The limit less the least value of the sum, which {@link SumReasoner} keeps up to date. */
    long slack;

    boolean queued;

    private final long[] firstWidths;
    final long limit;

    PrivateSum(State root, int[] variables, long[] coefficients, long limit) {
        this.limit = limit;
        int[] order = IntStream.range(0, variables.length)
                .boxed()
                .sorted(Comparator.comparingLong(i -> -width(root, variables[i], coefficients[i])))
                .mapToInt(Integer::intValue)
                .toArray();
        this.variables = IntStream.of(order).map(i -> variables[i]).toArray();
        this.coefficients = IntStream.of(order).mapToLong(i -> coefficients[i]).toArray();
        firstWidths = IntStream.of(order)
                .mapToLong(i -> width(root, variables[i], coefficients[i]))
                .toArray();
        slack = limit;
        for (int i = 0; i < variables.length; i++) {
            slack -= coefficients[i] * root.bound(variables[i], coefficients[i] > 0 ? 0 : 1);
        }
    }

    /** Keeps each term within the slack, or says that there is none. */
    boolean propagate(State state) {
        if (slack < 0) {
            return false;
        }
        int i = 0;
        for (; i < variables.length && firstWidths[i] > slack; i++) {
            int variable = variables[i];
            long coefficient = coefficients[i];
            if (width(state, variable, coefficient) <= slack) {
                continue;
            }
            // Neither write can fail, as it leaves the other bound in the domain.
            if (coefficient > 0) {
                state.setMax(variable, state.min(variable) + slack / coefficient);
            } else {
                state.setMin(variable, state.max(variable) + slack / coefficient);
            }
        }
        state.addWork(1 + i / 6);
        return true;
    }

    /** Leaves out the narrowest terms, as far as the others still pass the limit. */
    void explain(Explanation why) {
        long spare = -limit - 1;
        for (int i = 0; i < variables.length; i++) {
            long value = variables[i] == why.variable()
                    ? why.relation().oppositeValue(why.value())
                    : why.bound(variables[i], coefficients[i] > 0 ? 0 : 1);
            spare += coefficients[i] * value;
        }
        for (int i = variables.length - 1; i >= 0; i--) {
            int variable = variables[i];
            if (variable == why.variable()) {
                continue;
            }
            long weight = Math.abs(coefficients[i]);
            boolean lower = coefficients[i] > 0;
            long bound = why.bound(variable, lower ? 0 : 1);
            long steps = lower ? bound - why.rootMin(variable) : why.rootMax(variable) - bound;
            long given = steps == 0 ? 0 : Math.min(steps, spare / weight);
            spare -= given * weight;
            if (given < steps && lower) {
                why.atLeast(variable, bound - given);
            } else if (given < steps) {
                why.atMost(variable, bound + given);
            }
        }
    }

    private static long width(State state, int variable, long coefficient) {
        return Math.abs(coefficient) * (state.max(variable) - state.min(variable));
    }
}
