package dev.whittle.engine.cuts;

import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.domain.LongList;
import dev.whittle.engine.relax.Columns;
import dev.whittle.engine.relax.ExactSum;
import dev.whittle.engine.relax.Row;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;

/**
 * Derives a cut from a combination of rows by mixed-integer rounding (Marchand and Wolsey, 2001), in exact integers.
 *
 * <p>Each inequality gets its slack, which is an integer, so that a multiplier may have either sign. Each column is
 * measured from its nearer root bound. All terms are then nonnegative integers, and a superadditive, nondecreasing
 * function of the coefficients and the bound gives a valid inequality.
 */
final class MixedIntegerRounding {
    /** The rounding function has at most this many steps for each multiple of the divisor, to keep coefficients small. */
    private static final long MOST_STEPS = 360;

    private static final double LEAST_FRACTION = 0.01;
    private static final int MOST_DIVISORS = 6;

    /** Longer cuts slow every pivot by more than they save. A large program may have somewhat longer ones. */
    private static final int LONGEST_CUT = 40;

    private final CutRound round;
    private final Columns columns;
    private final ExactSum sum;
    /** The terms: a column, or {@code ~row} for a slack; its coefficient; and its distance from its bound. */
    private final IntList terms = new IntList();

    private final LongList coefficients = new LongList();
    /** The terms that are not at their bounds, which alone decide how far a cut is violated. */
    private final IntList inner = new IntList();

    private double[] distances = new double[64];
    private long bound;

    MixedIntegerRounding(CutRound round) {
        this.round = round;
        columns = round.columns;
        sum = round.sum;
    }

    /** Takes the combination of the given rows as the base of the next cut. */
    void combine(IntList rows, LongList multipliers) {
        sum.clear();
        terms.clear();
        coefficients.clear();
        inner.clear();
        for (int i = 0; i < rows.size(); i++) {
            Row row = round.rows.get(rows.get(i));
            sum.add(row, multipliers.get(i));
            round.addWork(2L * row.size());
            if (!row.isEquation()) {
                addTerm(~rows.get(i), multipliers.get(i), round.slack(rows.get(i)));
            }
        }
        bound = sum.bound();
        for (int i = 0; i < sum.size(); i++) {
            int column = sum.column(i);
            long coefficient = sum.coefficient(column);
            bound = Math.subtractExact(bound, Math.multiplyExact(coefficient, round.nearerBound(column)));
            if (coefficient != 0 && columns.rootLower(column) < columns.rootUpper(column)) {
                addTerm(column, Math.multiplyExact(direction(column), coefficient), round.depth(column));
            }
        }
        round.addWork(6L * terms.size());
    }

    /** Raises the coefficients that rounding errors have left just below a multiple of the divisor. */
    void absorbNoise(long divisor) {
        for (int i = 0; i < terms.size(); i++) {
            int column = terms.get(i);
            long missing = Math.floorMod(Math.negateExact(coefficients.get(i)), divisor);
            if (column >= 0 && missing > 0) {
                long range = columns.rootUpper(column) - columns.rootLower(column);
                if ((double) missing * (double) range < 1e-5 * (double) divisor) {
                    coefficients.set(i, Math.addExact(coefficients.get(i), missing));
                    bound = Math.addExact(bound, missing * range);
                }
            }
        }
    }

    /** Tries the coefficients of the inner columns as divisors, and then halves of the best. Says if one gave a cut. */
    boolean offerBest() {
        long best = 0;
        double bestEfficacy = 0;
        Set<Long> tried = new HashSet<>();
        for (int i = 0; i < inner.size() && tried.size() < MOST_DIVISORS; i++) {
            long divisor = Math.absExact(coefficients.get(inner.get(i)));
            double efficacy = terms.get(inner.get(i)) >= 0 && tried.add(divisor) ? efficacy(divisor) : 0;
            if (efficacy > bestEfficacy) {
                best = divisor;
                bestEfficacy = efficacy;
            }
        }
        for (long divisor = best / 2, least = best / 8; divisor > Math.max(1, least - 1); divisor /= 2) {
            double efficacy = efficacy(divisor);
            if (efficacy > bestEfficacy) {
                best = divisor;
                bestEfficacy = efficacy;
            }
        }
        return best > 0 && offer(best);
    }

    /** Offers the cut for a divisor, and says whether it looked violated. */
    boolean offer(long divisor) {
        if (violation(divisor) <= 0) {
            return false;
        }
        sum.clear().addToBound(rounded(bound, divisor));
        for (int i = 0; i < terms.size(); i++) {
            long coefficient = rounded(coefficients.get(i), divisor);
            int term = terms.get(i);
            if (coefficient != 0 && term < 0) {
                sum.add(round.rows.get(~term), Math.negateExact(coefficient));
                round.addWork(2L * round.rows.get(~term).size());
            } else if (coefficient != 0) {
                long signed = Math.multiplyExact(direction(term), coefficient);
                sum.addTerm(term, signed);
                sum.addToBound(Math.multiplyExact(signed, round.nearerBound(term)));
            }
        }
        round.addWork(10L * terms.size());
        round.offerSum(LONGEST_CUT + columns.count() / LONGEST_CUT);
        return true;
    }

    /** The rounding function, scaled and rounded down, which leaves it superadditive. */
    private long rounded(long value, long divisor) {
        long remainder = Math.floorMod(bound, divisor);
        long steps = Math.min(MOST_STEPS, divisor - remainder);
        long beyond = Math.max(0, Math.floorMod(value, divisor) - remainder);
        return Math.addExact(
                Math.multiplyExact(steps, Math.floorDiv(value, divisor)),
                Math.multiplyExact(beyond, steps) / (divisor - remainder));
    }

    private double violation(long divisor) {
        double fraction = (double) Math.floorMod(bound, divisor) / (double) divisor;
        if (fraction < LEAST_FRACTION || fraction > 1 - LEAST_FRACTION / 10) {
            return 0;
        }
        double violation = (double) -rounded(bound, divisor);
        for (int i = 0; i < inner.size(); i++) {
            violation += (double) rounded(coefficients.get(inner.get(i)), divisor) * distances[inner.get(i)];
        }
        round.addWork(10L * inner.size());
        return violation - 1e-3;
    }

    private double efficacy(long divisor) {
        double violation = violation(divisor);
        if (violation <= 0) {
            return 0;
        }
        double squares = 1;
        for (int i = 0; i < terms.size(); i++) {
            double coefficient = (double) rounded(coefficients.get(i), divisor);
            squares += coefficient * coefficient;
        }
        round.addWork(10L * terms.size());
        return violation / Math.sqrt(squares);
    }

    private void addTerm(int term, long coefficient, double distance) {
        if (terms.size() == distances.length) {
            distances = Arrays.copyOf(distances, 2 * distances.length);
        }
        if (distance > CutRound.TOLERANCE) {
            inner.add(terms.size());
        }
        distances[terms.size()] = distance;
        terms.add(term);
        coefficients.add(coefficient);
    }

    /** 1 if the column is measured up from its lower bound, and -1 if down from its upper one. */
    private long direction(int column) {
        return round.nearerBound(column) == columns.rootLower(column) ? 1 : -1;
    }
}
