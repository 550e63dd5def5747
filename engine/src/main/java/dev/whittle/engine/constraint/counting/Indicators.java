package dev.whittle.engine.constraint.counting;

import dev.whittle.engine.constraint.linear.Linear;
import dev.whittle.engine.constraint.linear.ReifiedLinear;
import dev.whittle.engine.constraint.logic.Membership;
import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.Reification;
import dev.whittle.engine.model.Rewriter;
import java.util.Arrays;

/** A count as a sum of new Boolean variables. It suits any domains, and gives a learning search names for its parts. */
final class Indicators {
    private final Rewriter rewriter;
    private final IntList terms = new IntList();

    Indicators(Rewriter rewriter) {
        this.rewriter = rewriter;
    }

    /** How many of the variables have the value in a full assignment. */
    static long occurrences(long[] values, int[] variables, long value) {
        long count = 0;
        for (int variable : variables) {
            count += values[variable] == value ? 1 : 0;
        }
        return count;
    }

    /** Adds a Boolean to the sum, for the caller to define. */
    int add() {
        int indicator = rewriter.newVariable(IntSet.BOOLEAN);
        terms.add(indicator);
        return indicator;
    }

    void addMembership(int variable, IntSet values) {
        if (!rewriter.domain(variable).intersect(values).isEmpty()) {
            rewriter.add(new Membership(variable, values, add(), Reification.EQUIVALENT));
        }
    }

    void addEquality(int variable, int other) {
        if (rewriter.domain(other).isSingleton()) {
            addMembership(variable, rewriter.domain(other));
        } else {
            rewriter.add(ReifiedLinear.compare(variable, Relation.EQUAL, other, 0, add(), Reification.EQUIVALENT));
        }
    }

    /** Requires the sum to stand in the relation to {@code limit + offset}. */
    void requireSum(Relation relation, int limit, long offset) {
        long[] coefficients = new long[terms.size() + 1];
        Arrays.fill(coefficients, 1);
        coefficients[terms.size()] = -1;
        terms.add(limit);
        rewriter.add(new Linear(coefficients, terms.toArray(), relation, offset, Consistency.DEFAULT));
    }
}
