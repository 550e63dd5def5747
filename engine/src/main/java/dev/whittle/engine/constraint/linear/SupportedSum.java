package dev.whittle.engine.constraint.linear;

import dev.whittle.engine.domain.Values;
import dev.whittle.engine.kernel.Event;
import dev.whittle.engine.kernel.Literal;
import dev.whittle.engine.kernel.Priority;
import dev.whittle.engine.kernel.Propagator;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.kernel.Status;
import dev.whittle.engine.kernel.Subscriptions;
import dev.whittle.engine.kernel.Workspace;
import dev.whittle.engine.model.Poster;
import java.util.Arrays;

/**
 * A linear equality of two or three variables, domain consistent: it tries every pair of values of the two narrowest.
 * MiniZinc asks for this where it computes the index into an array of several dimensions.
 */
final class SupportedSum extends Propagator {
    private static final long MOST_PAIRS = 1 << 14;
    private static final long WIDEST = 1 << 16;

    /** The last is the widest. A sum of two has a constant with the coefficient zero in front. */
    private final int[] variables = new int[3];

    private final long[] coefficients = new long[3];
    private final long constant;
    private final Workspace<long[]> supports;

    SupportedSum(Poster poster, LinearTerms terms) {
        constant = terms.constant();
        variables[0] = Literal.variable(poster.truth());
        int widest = widest(poster, terms);
        int place = 3 - terms.size();
        for (int i = 0; i < terms.size(); i++) {
            int at = i == widest ? 2 : place++;
            variables[at] = terms.variables()[i];
            coefficients[at] = terms.coefficients()[i];
        }
        int words = (int) (width(poster, variables[2]) / Long.SIZE) + 1;
        supports = poster.workspace(() -> new long[2 * words]);
    }

    static boolean isAffordable(Poster poster, LinearTerms terms) {
        if (terms.size() != 2 && terms.size() != 3) {
            return false;
        }
        int widest = widest(poster, terms);
        long pairs = 1;
        for (int i = 0; i < terms.size(); i++) {
            pairs = Values.saturatedProduct(pairs, i == widest ? 1 : width(poster, terms.variables()[i]) + 1);
        }
        return pairs <= MOST_PAIRS && width(poster, terms.variables()[widest]) <= WIDEST;
    }

    @Override
    public void subscribe(Subscriptions subscriptions) {
        subscriptions.on(variables, Event.DOMAIN);
    }

    @Override
    public Priority priority() {
        return Priority.LINEAR;
    }

    @Override
    public Status propagate(State state) {
        int x = variables[0];
        int y = variables[1];
        int z = variables[2];
        long[] marks = state.workspace(supports);
        int half = marks.length / 2;
        long firstY = state.min(y);
        long firstZ = state.min(z);
        int wordsY = (int) ((state.max(y) - firstY) / Long.SIZE) + 1;
        int wordsZ = (int) ((state.max(z) - firstZ) / Long.SIZE) + 1;
        Arrays.fill(marks, 0, wordsY, 0);
        Arrays.fill(marks, half, half + wordsZ, 0);
        long divisor = coefficients[2];
        for (long a = state.min(x); a != Long.MAX_VALUE; a = state.next(x, a)) {
            boolean supported = false;
            for (long b = firstY; b != Long.MAX_VALUE; b = state.next(y, b)) {
                long rest = constant - coefficients[0] * a - coefficients[1] * b;
                long c = Math.abs(divisor) == 1 ? rest * divisor : rest / divisor;
                if (c * divisor == rest && state.contains(z, c)) {
                    supported = true;
                    marks[(int) (b - firstY) >> 6] |= 1L << (b - firstY);
                    marks[half + ((int) (c - firstZ) >> 6)] |= 1L << (c - firstZ);
                }
            }
            if (!supported && !state.remove(x, a)) {
                return Status.FAILED;
            }
        }
        keepMarked(state, y, firstY, marks, 0, wordsY);
        keepMarked(state, z, firstZ, marks, half, wordsZ);
        return state.isFixed(x) && state.isFixed(y) ? Status.SUBSUMED : Status.FIXPOINT;
    }

    @Override
    public boolean isRedundantFor(State state, int variable) {
        // With one other variable unfixed, every value of it has a support. With two, the supports must not run out.
        int fixed = 0;
        long least = constant;
        long greatest = constant;
        long own = 0;
        for (int i = 0; i < variables.length; i++) {
            fixed += state.isFixed(variables[i]) ? 1 : 0;
            if (variables[i] == variable) {
                own = coefficients[i];
            } else {
                long atMin = coefficients[i] * state.min(variables[i]);
                long atMax = coefficients[i] * state.max(variables[i]);
                least -= Math.max(atMin, atMax);
                greatest -= Math.min(atMin, atMax);
            }
        }
        return fixed > 0
                || (own == 1 && state.containsAll(variable, least, greatest))
                || (own == -1 && state.containsAll(variable, -greatest, -least));
    }

    /** Never empties the domain, since a supported value of the first variable has marked one. */
    private static void keepMarked(State state, int variable, long first, long[] marks, int from, int words) {
        for (int word = 0; word < words; word++) {
            state.removeBits(variable, first + (long) Long.SIZE * word, ~marks[from + word]);
        }
    }

    private static int widest(Poster poster, LinearTerms terms) {
        int widest = 0;
        for (int i = 1; i < terms.size(); i++) {
            if (width(poster, terms.variables()[i]) > width(poster, terms.variables()[widest])) {
                widest = i;
            }
        }
        return widest;
    }

    private static long width(Poster poster, int variable) {
        return poster.domain(variable).max() - poster.domain(variable).min();
    }
}
