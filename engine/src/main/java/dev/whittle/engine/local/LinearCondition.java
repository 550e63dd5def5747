package dev.whittle.engine.local;

import dev.whittle.engine.constraint.linear.Linear;
import dev.whittle.engine.constraint.linear.ReifiedLinear;
import dev.whittle.engine.constraint.logic.Clause;
import dev.whittle.engine.constraint.logic.Conjunction;
import dev.whittle.engine.constraint.logic.Disjunction;
import dev.whittle.engine.constraint.logic.Membership;
import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.domain.Values;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Reification;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A weighted sum lies in a set, always or as a control says. This is the one form of linear constraints, clauses, gates
 * and memberships.
 *
 * @param control {@link #ALWAYS}, or a Boolean that is not fixed
 */
record LinearCondition(
        long[] coefficients, int[] variables, IntSet allowed, int control, Reification reification, Constraint source) {
    static final int ALWAYS = -1;

    /** The constraint in this form, if it has it. */
    static @Nullable LinearCondition of(Constraint constraint, IntSet[] domains) {
        LinearCondition condition = read(constraint);
        if (condition == null || condition.control == ALWAYS || !domains[condition.control].isSingleton()) {
            return condition;
        }
        IntSet unlessTrue = condition.reification == Reification.IMPLIES ? IntSet.ALL : condition.allowed.complement();
        IntSet allowed = domains[condition.control].min() == 1 ? condition.allowed : unlessTrue;
        return plain(condition.coefficients, condition.variables, allowed, constraint);
    }

    boolean isPlain() {
        return control == ALWAYS;
    }

    /** Whether raising a term's variable, or with the direction -1 lowering it, can take the sum out of the set. */
    boolean locks(int term, int direction) {
        boolean rises = (coefficients[term] > 0) == (direction > 0);
        return coefficients[term] != 0
                && !(allowed.isRange() && (rises ? allowed.max() == Values.MAX : allowed.min() == Values.MIN));
    }

    private static @Nullable LinearCondition read(Constraint constraint) {
        if (constraint instanceof Linear c && isInRange(c.constant())) {
            return plain(c.coefficients(), c.variables(), values(c.relation(), c.constant()), c);
        } else if (constraint instanceof ReifiedLinear c && isInRange(c.constant())) {
            IntSet allowed = values(c.relation(), c.constant());
            return new LinearCondition(c.coefficients(), c.variables(), allowed, c.control(), c.reification(), c);
        } else if (constraint instanceof Membership c) {
            int[] variable = {c.variable()};
            return new LinearCondition(new long[] {1}, variable, c.values(), c.control(), c.reification(), c);
        } else if (constraint instanceof Clause c) {
            return atLeast(1, c.positive(), c.negative(), ALWAYS, Reification.EQUIVALENT, c);
        } else if (constraint instanceof Disjunction c) {
            return atLeast(1, c.positive(), c.negative(), c.control(), c.reification(), c);
        } else if (constraint instanceof Conjunction c) {
            int all = c.positive().length + c.negative().length;
            return atLeast(all, c.positive(), c.negative(), c.control(), c.reification(), c);
        }
        return null;
    }

    private static LinearCondition plain(long[] coefficients, int[] variables, IntSet allowed, Constraint source) {
        return new LinearCondition(coefficients, variables, allowed, ALWAYS, Reification.EQUIVALENT, source);
    }

    private static LinearCondition atLeast(
            int count, int[] positive, int[] negative, int control, Reification reification, Constraint source) {
        int[] variables = GraphDraft.join(positive, negative);
        long[] signs = new long[variables.length];
        Arrays.setAll(signs, i -> i < positive.length ? 1 : -1);
        IntSet allowed = values(Relation.AT_LEAST, count - negative.length);
        return new LinearCondition(signs, variables, allowed, control, reification, source);
    }

    /** Sets end at the range of variables, so they could not tell a sum beyond it from another constant there. */
    private static boolean isInRange(long constant) {
        return constant > Values.MIN && constant < Values.MAX;
    }

    /** It is cut to the range of variables, which no sum in a graph leaves. */
    private static IntSet values(Relation relation, long constant) {
        return new Atom(0, relation, constant).values();
    }
}
