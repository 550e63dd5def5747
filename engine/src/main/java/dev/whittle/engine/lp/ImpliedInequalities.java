package dev.whittle.engine.lp;

import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.kernel.Domains;
import dev.whittle.engine.kernel.Explanation;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.kernel.Trail;
import dev.whittle.engine.relax.Columns;
import dev.whittle.engine.relax.ExactSum;
import dev.whittle.engine.relax.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Turns the multipliers of a simplex into an exact inequality, propagates it, and explains by it. With the objective's
 * costs in it, that gives the bound and reduced-cost fixing; without them, infeasibility. Nothing else in the
 * relaxation ever narrows a domain, so wrong multipliers can only make it weak.
 */
final class ImpliedInequalities {
    /** Multipliers are scaled until the sum has this magnitude, which leaves them as many digits as can be. */
    private static final double MAGNITUDE = 0x1p59;

    /** While the reasons on the trail have this many terms, an inequality is only checked, which bounds their memory. */
    private static final long MOST_TERMS_KEPT = 4_000_000;

    /** An inequality that has written to the trail from the given entry on, and the terms of all reasons up to it. */
    private record Reason(Row inequality, int firstEntry, long termsKept) {}

    long work;

    private final Columns columns;
    private final State state;
    private final Trail trail;
    private final ExactSum sum;
    private final List<Reason> reasons = new ArrayList<>();
    private long[] keys = new long[0];
    private long[] gains = new long[0];

    ImpliedInequalities(Columns columns, State state, Trail trail) {
        this.columns = columns;
        this.state = state;
        this.trail = trail;
        sum = new ExactSum(columns);
    }

    /** The sum of the rows by about these multipliers, and of the link once; nothing if it would overflow. */
    @Nullable
    Row combine(List<Row> rows, double[] multipliers, @Nullable Row link) {
        double magnitude = link == null ? 0 : link.magnitude();
        for (int row = 0; row < rows.size(); row++) {
            if (multipliers[row] != 0) {
                magnitude += Math.abs(multipliers[row]) * rows.get(row).magnitude();
            }
        }
        double scale = Math.scalb(1.0, Math.getExponent(MAGNITUDE / Math.max(1, magnitude)));
        try {
            sum.clear();
            if (link != null) {
                sum.add(link, (long) scale);
            }
            for (int index = 0; index < rows.size(); index++) {
                long multiplier = multipliers[index] == 0 ? 0 : Math.round(multipliers[index] * scale);
                if (multiplier > 0 || (multiplier < 0 && rows.get(index).isEquation())) {
                    sum.add(rows.get(index), multiplier);
                    work += 4 + 2L * rows.get(index).size();
                }
            }
            work += 2L * rows.size() + 8L * sum.size();
            return sum.toRow();
        } catch (ArithmeticException tooLarge) {
            return null;
        }
    }

    /** Narrows the bounds by an inequality from {@link #combine}, and says whether it can still hold. */
    boolean propagate(Row inequality) {
        long slack = inequality.bound();
        gains = gains.length < inequality.size() ? new long[2 * inequality.size()] : gains;
        for (int i = 0; i < inequality.size(); i++) {
            int column = inequality.columns()[i];
            long coefficient = inequality.coefficients()[i];
            long lower = columns.lower(state, column);
            long upper = columns.upper(state, column);
            gains[i] = coefficient > 0 ? lower : upper;
            slack -= coefficient * gains[i];
        }
        work += 8L * inequality.size();
        while (!reasons.isEmpty() && reasons.get(reasons.size() - 1).firstEntry() >= trail.size()) {
            reasons.remove(reasons.size() - 1);
        }
        long number = (long) reasons.size() << Integer.SIZE;
        long termsKept = reasons.isEmpty() ? 0 : reasons.get(reasons.size() - 1).termsKept();
        reasons.add(new Reason(inequality, trail.size(), termsKept + inequality.size()));
        trail.blame(Trail.ATTACHED);
        state.hint(number);
        for (int i = 0; i < inequality.size() && slack >= 0 && termsKept < MOST_TERMS_KEPT; i++) {
            int column = inequality.columns()[i];
            long coefficient = inequality.coefficients()[i];
            if (Math.abs(coefficient) * (columns.rootUpper(column) - columns.rootLower(column)) > slack) {
                state.hint(number | i);
                if (!narrow(column, coefficient > 0, gains[i] + slack / coefficient)) {
                    return false;
                }
            }
        }
        return slack >= 0;
    }

    /** Gives the bounds that the inequality needed, without those that its slack can do without. */
    void explain(Explanation why) {
        Row inequality = reasons.get((int) (why.hint() >> Integer.SIZE)).inequality();
        int written = why.isFailure() ? -1 : (int) why.hint();
        if (keys.length < inequality.size()) {
            keys = new long[2 * inequality.size()];
        }
        long spare = -inequality.bound() - 1;
        int count = 0;
        for (int i = 0; i < inequality.size(); i++) {
            int column = inequality.columns()[i];
            long coefficient = inequality.coefficients()[i];
            long value = i == written ? refutedValue(why, column, coefficient) : bound(why, column, coefficient);
            spare += coefficient * value;
            gains[i] =
                    coefficient * (value - (coefficient > 0 ? columns.rootLower(column) : columns.rootUpper(column)));
            if (i != written && gains[i] > 0) {
                keys[count++] = (long) Float.floatToIntBits((float) gains[i]) << Integer.SIZE | i;
            }
        }
        Arrays.sort(keys, 0, count);
        for (int at = 0; at < count; at++) {
            int i = (int) keys[at];
            if (gains[i] <= spare) {
                spare -= gains[i];
            } else {
                int column = inequality.columns()[i];
                long coefficient = inequality.coefficients()[i];
                long steps = spare / coefficient;
                spare -= steps * coefficient;
                addBound(why, column, coefficient > 0, bound(why, column, coefficient) - steps);
            }
        }
        state.addWork(inequality.size() / 2 + 2L * count);
    }

    private boolean narrow(int column, boolean fromAbove, long bound) {
        int variable = columns.variable(column);
        if (variable == Columns.AUXILIARY) {
            return true;
        } else if (!columns.isIndicator(column)) {
            return fromAbove ? state.setMax(variable, bound) : state.setMin(variable, bound);
        } else if (fromAbove) {
            return bound > 0 || state.remove(variable, columns.value(column));
        }
        return bound < 1 || state.assign(variable, columns.value(column));
    }

    /** The nearest value of a column that the write which is asked about ruled out. */
    private long refutedValue(Explanation why, int column, long coefficient) {
        if (columns.isIndicator(column)) {
            return coefficient > 0 ? 1 : 0;
        }
        return why.value() + Long.signum(coefficient);
    }

    /** The bound at which a term was least. */
    private long bound(Domains domains, int column, long coefficient) {
        return coefficient > 0
                ? Math.max(columns.rootLower(column), columns.lower(domains, column))
                : Math.min(columns.rootUpper(column), columns.upper(domains, column));
    }

    private void addBound(Explanation why, int column, boolean lower, long bound) {
        if (columns.isIndicator(column)) {
            why.add(columns.variable(column), lower ? Relation.EQUAL : Relation.NOT_EQUAL, columns.value(column));
        } else {
            why.add(columns.variable(column), lower ? Relation.AT_LEAST : Relation.AT_MOST, bound);
        }
    }
}
