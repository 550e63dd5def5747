package dev.whittle.engine.constraint.parity;

import dev.whittle.engine.constraint.arithmetic.Remainder;
import dev.whittle.engine.constraint.linear.Linear;
import dev.whittle.engine.constraint.logic.Parity;
import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Rewriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads parity equations from a model: its {@code xor}, and its sums of Booleans that are taken modulo two. */
final class ParityEquations {
    private final Rewriter rewriter;
    /** For an integer, a Boolean that is its remainder by two. */
    private final Map<Integer, Integer> remainders = new HashMap<>();

    private final List<Parity> equations = new ArrayList<>();

    private ParityEquations(Rewriter rewriter) {
        this.rewriter = rewriter;
    }

    /** Each equation has distinct unfixed variables, each its own representative. */
    static List<Parity> of(List<Constraint> constraints, Rewriter rewriter) {
        ParityEquations reader = new ParityEquations(rewriter);
        for (Constraint constraint : constraints) {
            if (constraint instanceof Remainder remainder) {
                reader.note(remainder);
            }
        }
        for (Constraint constraint : constraints) {
            if (constraint instanceof Parity parity) {
                reader.add(parity.variables(), parity.odd());
            } else if (constraint instanceof Linear linear && linear.relation() == Relation.EQUAL) {
                reader.read(linear);
            }
        }
        return reader.equations;
    }

    private void note(Remainder remainder) {
        if (rewriter.domain(remainder.divisor()).equals(IntSet.of(2)) && isBoolean(remainder.remainder())) {
            remainders.put(rewriter.representative(remainder.dividend()), remainder.remainder());
        }
    }

    /** A sum of Booleans alone says much more than its parity, and is left out. */
    private void read(Linear linear) {
        IntList odd = new IntList();
        boolean oddSum = (linear.constant() & 1) == 1;
        boolean modulo = false;
        for (int i = 0; i < linear.variables().length; i++) {
            int variable = linear.variables()[i];
            IntSet domain = rewriter.domain(variable);
            if ((linear.coefficients()[i] & 1) == 0) {
                modulo |= Math.abs(linear.coefficients()[i]) == 2 && !domain.isSingleton() && !isBoolean(variable);
            } else if (domain.isSingleton()) {
                oddSum ^= (domain.min() & 1) == 1;
            } else {
                Integer remainder = remainders.get(rewriter.representative(variable));
                if (remainder == null && !isBoolean(variable)) {
                    return;
                }
                odd.add(remainder == null ? variable : remainder);
                modulo |= remainder != null;
            }
        }
        if (modulo) {
            add(odd.toArray(), oddSum);
        }
    }

    private void add(int[] variables, boolean odd) {
        int[] open = new int[variables.length];
        for (int i = 0; i < open.length; i++) {
            open[i] = rewriter.representative(variables[i]);
        }
        equations.add(Parity.simplified(open, odd, rewriter::domain));
    }

    private boolean isBoolean(int variable) {
        return rewriter.domain(variable).min() >= 0 && rewriter.domain(variable).max() <= 1;
    }
}
