package dev.whittle.engine.cores;

import dev.whittle.engine.domain.AtomList;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.kernel.State;

/** A term {@code weight * sign * variable} of a sum that is to be small. Its level is {@code sign * variable}. */
final class CostTerm {
    final int variable;
    final int sign;
    /** What cores have left of its weight; never negative. */
    long weight;
    /** The level that it was last assumed not to pass. */
    long assumed;
    /** Whether it is left out of the assumptions until the older terms have no core left. */
    boolean delayed;

    CostTerm(int variable, long coefficient) {
        this.variable = variable;
        sign = Long.signum(coefficient);
        weight = Math.abs(coefficient);
    }

    long least(State state) {
        return sign > 0 ? state.min(variable) : -state.max(variable);
    }

    long most(State state) {
        return sign > 0 ? state.max(variable) : -state.min(variable);
    }

    /** The next level that it can take, above one that is not its most. */
    long levelAfter(State state, long level) {
        return sign > 0 ? state.next(variable, level) : -state.previous(variable, -level);
    }

    /** Adds the atom that keeps it at the {@link #assumed} level. */
    void addAssumption(AtomList atoms) {
        atoms.add(variable, sign > 0 ? Relation.AT_MOST : Relation.AT_LEAST, sign * assumed);
    }
}
