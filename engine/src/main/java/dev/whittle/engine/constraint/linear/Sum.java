package dev.whittle.engine.constraint.linear;

import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.kernel.Domains;
import dev.whittle.engine.kernel.Explanation;
import dev.whittle.engine.kernel.Inequalities;
import dev.whittle.engine.kernel.Priority;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.kernel.Status;
import dev.whittle.engine.model.Poster;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A weighted sum that cannot overflow, and bounds reasoning on it. The widest terms come first, so that pruning stops
 * at the first that was never wider than the slack; and the state keeps the bounds of a long sum up to date.
 */
final class Sum {
    /** Up to this many terms, adding them up is quicker than keeping track. */
    static final int SHORT = 5;

    private static final int UNTRACKED = -1;

    final int[] variables;
    final long[] coefficients;
    private final long[] firstWidths;
    private final int bounds;
    /** Of a long sum, the terms in the order of their variables, for finding a variable's coefficient. */
    private final @Nullable LinearTerms sorted;

    Sum(Poster poster, LinearTerms terms) {
        int size = terms.size();
        sorted = size > SHORT ? terms : null;
        long[] widths = new long[size];
        Integer[] order = new Integer[size];
        for (int i = 0; i < size; i++) {
            IntSet domain = poster.domain(terms.variables()[i]);
            widths[i] = Math.abs(terms.coefficients()[i]) * (domain.max() - domain.min());
            order[i] = i;
        }
        Arrays.sort(order, (a, b) -> Long.compare(widths[b], widths[a]));
        variables = new int[size];
        coefficients = new long[size];
        firstWidths = new long[size];
        for (int i = 0; i < size; i++) {
            variables[i] = terms.variables()[order[i]];
            coefficients[i] = terms.coefficients()[order[i]];
            firstWidths[i] = widths[order[i]];
        }
        bounds = size > SHORT ? poster.runningSums(coefficients, variables) : UNTRACKED;
    }

    Priority priority() {
        return variables.length <= 3 ? Priority.CONSTANT : Priority.LINEAR;
    }

    long min(State state) {
        return bounds == UNTRACKED ? least(state, 1) : state.scratch(bounds);
    }

    long max(State state) {
        return bounds == UNTRACKED ? -least(state, -1) : state.scratch(bounds + 1);
    }

    long coefficientOf(int variable) {
        if (sorted != null) {
            return sorted.coefficients()[Arrays.binarySearch(sorted.variables(), variable)];
        }
        int term = 0;
        while (variables[term] != variable) {
            term++;
        }
        return coefficients[term];
    }

    /** How far the variable can move the sum. */
    long widthOf(State state, int variable) {
        return Math.abs(coefficientOf(variable)) * (state.max(variable) - state.min(variable));
    }

    /**
     * Keeps each term from rising more than {@code rise} above its minimum, or falling more than {@code fall} below its
     * maximum. Both are slacks that are not negative.
     *
     * @return {@link Status#FIXPOINT} if no bound was rounded or met a hole, so that no more follows from this
     */
    Status narrow(State state, long rise, long fall) {
        long slack = Math.min(rise, fall);
        Status status = Status.FIXPOINT;
        for (int i = 0; i < variables.length && firstWidths[i] > slack; i++) {
            int variable = variables[i];
            long coefficient = coefficients[i];
            long weight = Math.abs(coefficient);
            long min = state.min(variable);
            long max = state.max(variable);
            long width = weight * (max - min);
            if (width <= slack) {
                continue;
            }
            long up = Math.min(width, coefficient > 0 ? rise : fall);
            long down = Math.min(width, coefficient > 0 ? fall : rise);
            if (!state.setMax(variable, min + steps(up, weight))
                    || !state.setMin(variable, max - steps(down, weight))) {
                return Status.FAILED;
            }
            if (weight * (state.max(variable) - min) != up || weight * (max - state.min(variable)) != down) {
                status = Status.ACTIVE;
            }
        }
        return status;
    }

    /**
     * Explains a bound that follows from {@code sign * sum <= limit}, or for {@link Explanation#FAILURE} why that cannot
     * hold. What is to spare goes to leaving out the narrowest terms, and then to weakening the widest.
     */
    void explainAtMost(Explanation why, int sign, long limit, int pruned) {
        long spare = -limit - 1;
        for (int i = 0; i < variables.length; i++) {
            long coefficient = sign * coefficients[i];
            if (variables[i] == pruned) {
                spare += coefficient * why.relation().oppositeValue(why.value());
            } else {
                spare += coefficient * (coefficient > 0 ? why.min(variables[i]) : why.max(variables[i]));
            }
        }
        int widest = -1;
        for (int i = variables.length - 1; i >= 0; i--) {
            int variable = variables[i];
            if (variable == pruned) {
                continue;
            }
            long coefficient = sign * coefficients[i];
            long gained = coefficient
                    * (coefficient > 0
                            ? why.min(variable) - why.rootMin(variable)
                            : why.max(variable) - why.rootMax(variable));
            if (gained <= spare) {
                spare -= gained;
            } else {
                addBound(why, sign, widest, 0);
                widest = i;
            }
        }
        addBound(why, sign, widest, spare);
    }

    /** Lists {@code sign * sum <= limit}. */
    void listAtMost(Inequalities listed, int sign, long limit) {
        for (int i = 0; i < variables.length; i++) {
            listed.term(sign * coefficients[i], variables[i]);
        }
        listed.atMost(limit);
    }

    /** Adds the values of all variables but one. */
    void explainFixed(Explanation why, int except) {
        for (int variable : variables) {
            if (variable != except) {
                why.equal(variable, why.min(variable));
            }
        }
    }

    /** The least value of {@code sign * sum}, term by term. */
    long least(Domains domains, int sign) {
        long least = 0;
        for (int i = 0; i < variables.length; i++) {
            long coefficient = sign * coefficients[i];
            least += coefficient * domains.bound(variables[i], (int) (coefficient >>> 63));
        }
        return least;
    }

    private void addBound(Explanation why, int sign, int term, long spare) {
        if (term < 0) {
            return;
        }
        long coefficient = sign * coefficients[term];
        if (coefficient > 0) {
            why.atLeast(variables[term], why.min(variables[term]) - spare / coefficient);
        } else {
            why.atMost(variables[term], why.max(variables[term]) - spare / coefficient);
        }
    }

    private static long steps(long slack, long weight) {
        return weight == 1 ? slack : slack < weight ? 0 : slack / weight;
    }
}
