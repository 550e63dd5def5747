package dev.whittle.engine.constraint.logic;

import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.kernel.Clausal;
import dev.whittle.engine.kernel.Explanation;
import dev.whittle.engine.kernel.Literal;
import dev.whittle.engine.kernel.Subscriptions;
import dev.whittle.engine.model.Poster;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Lists of literals, as constraints give them: the variables that count when true, and those that count when false. */
final class Literals {
    /** Up to this many, looking at them all is quicker than keeping track. */
    static final int FEW = 8;

    private Literals() {}

    static boolean anyTrue(long[] values, int[] positive, int[] negative) {
        for (int variable : positive) {
            if (values[variable] == 1) {
                return true;
            }
        }
        for (int variable : negative) {
            if (values[variable] == 0) {
                return true;
            }
        }
        return false;
    }

    /** Adds a propagator for the condition that one of the literals is true. */
    static void postAnyOf(Poster poster, Control control, int[] positive, int[] negative) {
        int[] literals = distinctOpen(poster, positive, negative);
        boolean plain = control.literal() == poster.truth() && control.forces();
        boolean hidden = false;
        for (int literal : literals) {
            hidden |= poster.isHidden(Literal.variable(literal));
        }
        if (plain && literals.length == 2) {
            poster.add(new BinaryClause(literals[0], literals[1], hidden));
        } else if (plain && literals.length > 2) {
            int watches = literals.length > FEW ? poster.scratch(1) : LongClause.UNWATCHED;
            poster.add(new LongClause(literals, watches, hidden));
        } else {
            poster.add(new AnyOf(poster, control, literals));
        }
    }

    /** Without repeats or false constants; just the true constant if the disjunction always holds. */
    private static int[] distinctOpen(Poster poster, int[] positive, int[] negative) {
        int[] literals = new int[positive.length + negative.length];
        for (int i = 0; i < literals.length; i++) {
            boolean sign = i < positive.length;
            literals[i] = poster.literal(sign ? positive[i] : negative[i - positive.length], sign);
        }
        Arrays.sort(literals);
        int count = 0;
        for (int literal : literals) {
            IntSet domain = poster.domain(Literal.variable(literal));
            if (!domain.contains(Literal.value(literal)) || (count > 0 && literals[count - 1] == literal)) {
                continue;
            }
            if (domain.isSingleton() || (count > 0 && literals[count - 1] == Literal.not(literal))) {
                return new int[] {poster.truth()};
            }
            literals[count++] = literal;
        }
        return count == literals.length ? literals : Arrays.copyOf(literals, count);
    }

    static List<Atom> atoms(int[] literals) {
        List<Atom> atoms = new ArrayList<>(literals.length + 1);
        for (int literal : literals) {
            atoms.add(Clausal.atom(literal));
        }
        return atoms;
    }

    /** Adds that every literal is false, but for the one on the given variable. */
    static void explainAllFalse(Explanation why, int[] literals, int exceptVariable) {
        for (int literal : literals) {
            if (Literal.variable(literal) != exceptVariable) {
                why.literal(Literal.not(literal));
            }
        }
    }

    /** A clause over hidden variables also wakes when it is satisfied, because that may free them. */
    static void subscribeInClause(Subscriptions subscriptions, int literal, boolean hidden) {
        if (hidden) {
            subscriptions.onLiteral(literal);
        } else {
            subscriptions.onTrue(Literal.not(literal));
        }
    }
}
