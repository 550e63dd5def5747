package dev.whittle.engine.compile;

import dev.whittle.engine.constraint.arithmetic.Absolute;
import dev.whittle.engine.constraint.arithmetic.Distance;
import dev.whittle.engine.constraint.linear.Linear;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.domain.Values;
import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Rewriter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Lets an absolute value read {@code x - c} as a view on {@code x} (Schulte and Tack, "View-based propagator
 * derivation", 2013), and not through the variable that flattening made for it. That variable's equation stays, and
 * elimination removes it where nothing else needs it. Sums are left to presolve, which substitutes into them.
 */
final class OffsetViews {
    /** Within this, no value less an offset leaves the range of values. */
    private static final long MODEST = 1L << 60;

    private record Shift(int base, long centre) {}

    private OffsetViews() {}

    static void substitute(List<Constraint> constraints, Rewriter rewriter) {
        Map<Integer, Shift> shifts = null;
        for (int at = 0; at < constraints.size(); at++) {
            if (constraints.get(at) instanceof Absolute absolute && absolute.consistency() != Consistency.DOMAIN) {
                shifts = shifts == null ? shifts(constraints, rewriter) : shifts;
                Shift shift = shifts.get(rewriter.representative(absolute.signed()));
                if (shift != null) {
                    constraints.set(at, new Distance(shift.base(), shift.centre(), absolute.magnitude()));
                }
            }
        }
    }

    /** Of two variables at a fixed distance, the later is taken to be the one that flattening made. */
    private static Map<Integer, Shift> shifts(List<Constraint> constraints, Rewriter rewriter) {
        Map<Integer, Shift> shifts = new HashMap<>();
        for (Constraint constraint : constraints) {
            if (constraint instanceof Linear linear && isShift(linear)) {
                int one = rewriter.representative(linear.variables()[0]);
                int other = rewriter.representative(linear.variables()[1]);
                IntSet base = rewriter.domain(Math.min(one, other));
                long difference = linear.coefficients()[0] * linear.constant();
                if (one != other && !Values.isWide(base) && Math.abs(base.min()) < MODEST) {
                    shifts.put(
                            Math.max(one, other),
                            new Shift(Math.min(one, other), one < other ? difference : -difference));
                }
            }
        }
        return shifts;
    }

    private static boolean isShift(Linear linear) {
        long[] coefficients = linear.coefficients();
        return linear.relation() == Relation.EQUAL
                && coefficients.length == 2
                && Math.abs(coefficients[0]) == 1
                && coefficients[1] == -coefficients[0]
                && linear.constant() > -MODEST
                && linear.constant() < MODEST;
    }
}
