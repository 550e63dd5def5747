package dev.whittle.engine.constraint.logic;

import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.kernel.Event;
import dev.whittle.engine.kernel.Propagator;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.kernel.Status;
import dev.whittle.engine.kernel.Subscriptions;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Poster;
import dev.whittle.engine.model.Rewriter;
import java.util.Arrays;
import java.util.function.IntFunction;

/** The number of true variables is odd, or even. Negation, exclusive or and equivalence are all of this kind. */
public record Parity(int[] variables, boolean odd) implements Constraint {
    @Override
    public boolean isSatisfiedBy(long[] values) {
        long sum = 0;
        for (int variable : variables) {
            sum ^= values[variable];
        }
        return (sum == 1) == odd;
    }

    @Override
    public boolean rewrite(Rewriter rewriter) {
        int[] open = new int[variables.length];
        for (int i = 0; i < open.length; i++) {
            open[i] = rewriter.representative(variables[i]);
        }
        Parity simple = simplified(open, odd, rewriter::domain);
        int count = simple.variables.length;
        if (count == 2 && !simple.odd) {
            rewriter.merge(simple.variables[0], simple.variables[1]);
        } else if (count == 1) {
            rewriter.restrict(simple.variables[0], IntSet.of(simple.odd ? 1 : 0));
        } else if (count < open.length) {
            rewriter.add(simple);
        } else {
            return false;
        }
        return true;
    }

    /** The same without fixed variables, and without those that cancel. */
    public static Parity simplified(int[] variables, boolean odd, IntFunction<IntSet> domains) {
        int[] open = variables.clone();
        Arrays.sort(open);
        int count = 0;
        boolean stillOdd = odd;
        for (int variable : open) {
            if (domains.apply(variable).isSingleton()) {
                stillOdd ^= domains.apply(variable).min() == 1;
            } else if (count > 0 && open[count - 1] == variable) {
                count--;
            } else {
                open[count++] = variable;
            }
        }
        return new Parity(Arrays.copyOf(open, count), stillOdd);
    }

    @Override
    public void post(Poster poster) {
        poster.add(new LastDecides(poster.variables(variables), odd ? 1 : 0));
    }

    /** Waits until one variable is left. */
    private static final class LastDecides extends Propagator {
        private final int[] variables;
        private final int parity;

        LastDecides(int[] variables, int parity) {
            this.variables = variables;
            this.parity = parity;
        }

        @Override
        public void subscribe(Subscriptions subscriptions) {
            subscriptions.on(variables, Event.FIXED);
        }

        @Override
        public Status propagate(State state) {
            long missing = parity;
            int open = -1;
            for (int variable : variables) {
                if (state.isFixed(variable)) {
                    missing ^= state.min(variable);
                } else if (open >= 0) {
                    return Status.FIXPOINT;
                } else {
                    open = variable;
                }
            }
            return Status.subsumedIf(open < 0 ? missing == 0 : state.assign(open, missing));
        }

        @Override
        public boolean isRedundantFor(State state, int variable) {
            return true;
        }
    }
}
