package dev.whittle.engine.kernel;

import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.domain.Values;
import java.math.BigInteger;
import java.util.List;

/** One of the {@link Inequalities}, as a rule that raises lower bounds, all measured from where they are in a state. */
abstract sealed class BoundRule {
    final RisingBound[] inputs;
    final List<Atom> conditions;
    boolean queued;

    private BoundRule(RisingBound[] inputs, List<Atom> conditions) {
        this.inputs = inputs;
        this.conditions = conditions;
    }

    /** Offers each bound that it can raise to the trial. It throws if a number does not fit. */
    abstract void fire(TrialPropagation trial);

    /** Whether the bound at one position follows from the input at another. */
    abstract boolean reads(int position, int input);

    /** How far the bound at a position is sure to move when the inputs move by their rates. */
    abstract long rate(int position);

    /** Whether it moves by just this rate, so that the rule may also be run backwards in time. */
    abstract boolean isExact(int position, long rate);

    /** The greatest rise that the inputs which stood still allow. */
    abstract long ceiling();

    /** A weighted sum of views is at most a limit. Position {@code i} bounds the negation of input {@code i}. */
    static final class OfSum extends BoundRule {
        private static final BigInteger LARGEST = BigInteger.valueOf(Long.MAX_VALUE);

        private final RisingBound[] opposites;
        private final long[] weights;
        /** How far the other terms can rise before each position must. */
        private final long[] slacks;

        /** The weights are positive. */
        OfSum(RisingBound[] inputs, RisingBound[] opposites, long[] weights, long limit, List<Atom> conditions) {
            super(inputs, conditions);
            this.opposites = opposites;
            this.weights = weights;
            BigInteger spare = BigInteger.valueOf(limit);
            for (int i = 0; i < inputs.length; i++) {
                spare = spare.subtract(weighted(i, inputs[i].start));
            }
            slacks = new long[inputs.length];
            for (int i = 0; i < inputs.length; i++) {
                BigInteger slack = spare.add(weighted(i, inputs[i].start + opposites[i].start));
                slacks[i] = slack.min(LARGEST).max(LARGEST.negate()).longValue();
            }
        }

        private BigInteger weighted(int term, long value) {
            return BigInteger.valueOf(weights[term]).multiply(BigInteger.valueOf(value));
        }

        @Override
        void fire(TrialPropagation trial) {
            long total = 0;
            for (int i = 0; i < inputs.length; i++) {
                total = Math.addExact(total, Math.multiplyExact(weights[i], inputs[i].rise));
            }
            for (int i = 0; i < inputs.length; i++) {
                // Where a view is also the opposite of another, a rise made here only makes this too small.
                long others = total - Values.saturatedProduct(weights[i], inputs[i].rise);
                if (others > slacks[i]) {
                    long rise = Values.ceilDiv(Math.subtractExact(others, slacks[i]), weights[i]);
                    trial.offer(opposites[i], rise, this, i);
                }
            }
        }

        @Override
        boolean reads(int position, int input) {
            return position != input;
        }

        @Override
        long rate(int position) {
            return weightedRates(position) / weights[position];
        }

        @Override
        boolean isExact(int position, long rate) {
            long total = weightedRates(position);
            return total < Long.MAX_VALUE && total == Values.saturatedProduct(weights[position], rate);
        }

        @Override
        long ceiling() {
            return Long.MAX_VALUE;
        }

        private long weightedRates(int position) {
            long total = 0;
            for (int i = 0; i < inputs.length; i++) {
                if (i != position) {
                    total = Values.saturatedSum(total, Values.saturatedProduct(weights[i], inputs[i].rate));
                }
            }
            return total;
        }
    }

    /** A view is at least the least of the inputs and a cap. It has one position. */
    static final class OfLeast extends BoundRule {
        private final RisingBound result;
        private final long capRise;

        OfLeast(RisingBound[] options, long cap, RisingBound result, List<Atom> conditions) {
            super(options, conditions);
            this.result = result;
            capRise = cap == Long.MAX_VALUE ? cap : Values.saturatedSum(cap, -result.start);
        }

        @Override
        void fire(TrialPropagation trial) {
            long least = capRise;
            for (RisingBound option : inputs) {
                least = Math.min(least, Values.saturatedSum(option.start - result.start, option.rise));
            }
            trial.offer(result, least, this, 0);
        }

        @Override
        boolean reads(int position, int input) {
            return true;
        }

        @Override
        long rate(int position) {
            long least = -1;
            for (RisingBound option : inputs) {
                if (option.rise > 0 && (least < 0 || option.rate < least)) {
                    least = option.rate;
                }
            }
            return Math.max(0, least);
        }

        @Override
        boolean isExact(int position, long rate) {
            for (RisingBound option : inputs) {
                if (option.rise > 0 && option.rate != rate) {
                    return false;
                }
            }
            return true;
        }

        @Override
        long ceiling() {
            long least = capRise;
            for (RisingBound option : inputs) {
                least = option.rise > 0 ? least : Math.min(least, option.start - result.start);
            }
            return least;
        }
    }
}
