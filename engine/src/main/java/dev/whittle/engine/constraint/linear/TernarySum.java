package dev.whittle.engine.constraint.linear;

import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.kernel.Domains;
import dev.whittle.engine.kernel.Event;
import dev.whittle.engine.kernel.Explanation;
import dev.whittle.engine.kernel.Inequalities;
import dev.whittle.engine.kernel.Literal;
import dev.whittle.engine.kernel.Propagator;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.kernel.Status;
import dev.whittle.engine.kernel.Subscriptions;
import dev.whittle.engine.model.Poster;

/** {@code x + y = z + offset}, bounds consistent: the sums and differences that flattening makes by the thousand. */
final class TernarySum extends Propagator {
    private final int x;
    private final int y;
    private final int z;
    private final long offset;

    /** Of two terms, {@code y} is the constant 1. */
    TernarySum(Poster poster, LinearTerms terms) {
        long sign = terms.size() == 2 ? 1 : terms.coefficients()[0] + terms.coefficients()[1] + terms.coefficients()[2];
        int[] addends = {0, Literal.variable(poster.truth())};
        int count = 0;
        int total = 0;
        for (int i = 0; i < terms.size(); i++) {
            if (terms.coefficients()[i] == sign) {
                addends[count++] = terms.variables()[i];
            } else {
                total = terms.variables()[i];
            }
        }
        x = addends[0];
        y = addends[1];
        z = total;
        offset = sign * terms.constant() + (terms.size() == 2 ? 1 : 0);
    }

    /** Whether there are two or three unit coefficients, not all of one sign. */
    static boolean fits(LinearTerms terms) {
        int positive = 0;
        for (long coefficient : terms.coefficients()) {
            if (Math.abs(coefficient) != 1) {
                return false;
            }
            positive += coefficient > 0 ? 1 : 0;
        }
        return terms.size() <= 3 && positive > 0 && positive < terms.size();
    }

    @Override
    public void subscribe(Subscriptions subscriptions) {
        subscriptions.on(x, Event.BOUNDS);
        subscriptions.on(y, Event.BOUNDS);
        subscriptions.on(z, Event.BOUNDS);
    }

    @Override
    public Status propagate(State state) {
        long minX = state.min(x);
        long maxX = state.max(x);
        long minY = state.min(y);
        long maxY = state.max(y);
        long minZ = state.min(z);
        long maxZ = state.max(z);
        long rise = maxZ + offset - minX - minY;
        long fall = maxX + maxY - minZ - offset;
        if ((rise | fall) < 0) {
            return Status.FAILED;
        }
        long slack = Math.min(rise, fall);
        int overshoots = 0;
        if (maxX - minX > slack) {
            overshoots |= narrow(state, x, maxX - fall, minX + rise);
        }
        if (maxY - minY > slack) {
            overshoots |= narrow(state, y, maxY - fall, minY + rise);
        }
        if (maxZ - minZ > slack) {
            overshoots |= narrow(state, z, maxZ - rise, minZ + fall);
        }
        if (overshoots != 0) {
            return overshoots < 0 ? Status.FAILED : Status.ACTIVE;
        }
        return slack == 0 ? Status.SUBSUMED : Status.FIXPOINT;
    }

    /** Returns -1 for a wipe-out, 1 if a bound fell into a hole and went further, and else 0. */
    private static int narrow(State state, int variable, long min, long max) {
        boolean raises = min > state.min(variable);
        boolean lowers = max < state.max(variable);
        if (!state.setMin(variable, min) || !state.setMax(variable, max)) {
            return -1;
        }
        return (raises && state.min(variable) != min) || (lowers && state.max(variable) != max) ? 1 : 0;
    }

    @Override
    public void listInequalities(Domains domains, Inequalities listed) {
        for (int sign = -1; sign <= 1; sign += 2) {
            listed.term(sign, x);
            listed.term(sign, y);
            listed.term(-sign, z);
            listed.atMost(sign * offset);
        }
    }

    @Override
    public boolean isRedundantFor(State state, int variable) {
        if (variable == z) {
            return state.containsAll(z, state.min(x) + state.min(y) - offset, state.max(x) + state.max(y) - offset);
        }
        int other = variable == x ? y : x;
        return state.containsAll(
                variable, state.min(z) + offset - state.max(other), state.max(z) + offset - state.min(other));
    }

    @Override
    public void explain(Explanation why) {
        int pruned = why.variable();
        boolean tooHigh = why.isFailure()
                ? why.min(x) + why.min(y) > why.max(z) + offset
                : (why.relation() == Relation.AT_MOST) == (pruned != z);
        // The bounds of the three, with the pruned one's opposite for its own, are apart by more than they need be.
        Relation addendSide = tooHigh ? Relation.AT_LEAST : Relation.AT_MOST;
        long boundX = bound(why, x, addendSide);
        long boundY = bound(why, y, addendSide);
        long boundZ = bound(why, z, addendSide.opposite());
        long spare = boundX + boundY - boundZ - offset - (tooHigh ? 1 : -1);
        if (pruned != x) {
            why.add(x, addendSide, boundX - (pruned == z ? spare : 0));
        }
        if (pruned != y) {
            why.add(y, addendSide, boundY);
        }
        if (pruned != z) {
            why.add(z, addendSide.opposite(), boundZ + spare);
        }
    }

    private static long bound(Explanation why, int variable, Relation side) {
        if (variable == why.variable()) {
            return why.relation().oppositeValue(why.value());
        }
        return side == Relation.AT_LEAST ? why.min(variable) : why.max(variable);
    }
}
