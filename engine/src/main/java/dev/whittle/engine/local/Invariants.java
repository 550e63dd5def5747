package dev.whittle.engine.local;

import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Values;
import java.util.Arrays;
import java.util.function.LongBinaryOperator;
import java.util.stream.LongStream;

/** The functions that define variables. */
final class Invariants {
    /** A lookup steers to the best of this many random positions. */
    private static final int SAMPLED_POSITIONS = 8;

    private Invariants() {}

    /** The greatest input, or with the sign -1 the least. */
    static final class Greatest extends Invariant {
        private final int sign;

        Greatest(int[] inputs, int sign) {
            super(inputs);
            this.sign = sign;
        }

        @Override
        long evaluate(long[] values) {
            long greatest = Long.MIN_VALUE;
            for (int input : inputs) {
                greatest = Math.max(greatest, sign * values[input]);
            }
            return sign * greatest;
        }

        /** To rise, any input will do. To fall, one of those above the target must. */
        @Override
        void steer(long[] values, long target, Steering steering) {
            int first = steering.below(inputs.length);
            int chosen = inputs[first];
            for (int i = 0; i < inputs.length; i++) {
                int input = inputs[(first + i) % inputs.length];
                if (sign * values[input] > sign * target) {
                    chosen = input;
                    break;
                }
            }
            steering.to(chosen, target);
        }
    }

    /** The position, from 0, of the first greatest input, or with the sign -1 of the first least. */
    static final class FirstGreatest extends Invariant {
        private final int sign;

        FirstGreatest(int[] inputs, int sign) {
            super(inputs);
            this.sign = sign;
        }

        @Override
        long evaluate(long[] values) {
            int best = 0;
            for (int i = 1; i < inputs.length; i++) {
                best = sign * values[inputs[i]] > sign * values[inputs[best]] ? i : best;
            }
            return best;
        }

        @Override
        void steer(long[] values, long target, Steering steering) {
            int leader = inputs[(int) evaluate(values)];
            int wanted = inputs[(int) target];
            if (steering.below(2) == 0) {
                steering.to(wanted, values[leader] + sign);
            } else {
                steering.to(leader, values[wanted] - sign);
            }
        }
    }

    /** An entry of an array of constants, or of nodes. The position is the last input, and counts from {@code first}. */
    static final class ArrayEntry extends Invariant {
        private final long[] constants;
        private final int position;
        private final long first;
        private final int length;

        ArrayEntry(long[] constants, int position, long first) {
            super(position);
            this.constants = constants;
            this.position = position;
            this.first = first;
            length = constants.length;
        }

        ArrayEntry(int[] entries, int position, long first) {
            super(Arrays.copyOf(entries, entries.length + 1));
            inputs[entries.length] = position;
            constants = new long[0];
            this.position = position;
            this.first = first;
            length = entries.length;
        }

        @Override
        long evaluate(long[] values) {
            return entry((int) (values[position] - first), values);
        }

        @Override
        int cost() {
            return 2;
        }

        @Override
        void steer(long[] values, long target, Steering steering) {
            int current = (int) (values[position] - first);
            if (constants.length == 0 && steering.below(2) == 0) {
                steering.to(inputs[current], target);
                return;
            }
            int best = current;
            double least = Double.POSITIVE_INFINITY;
            for (int i = 0; i < SAMPLED_POSITIONS; i++) {
                int other = steering.below(length);
                double distance = Math.abs((double) entry(other, values) - (double) target);
                if (other != current && distance < least) {
                    least = distance;
                    best = other;
                }
            }
            steering.to(position, first + best);
        }

        boolean isAlwaysIn(IntSet set) {
            return constants.length > 0 && LongStream.of(constants).allMatch(set::contains);
        }

        private long entry(int at, long[] values) {
            return constants.length > 0 ? constants[at] : values[inputs[at]];
        }
    }

    /** A product. */
    static final class Times extends Invariant {
        Times(int x, int y) {
            super(x, y);
        }

        @Override
        long evaluate(long[] values) {
            return Values.saturatedProduct(values[inputs[0]], values[inputs[1]]);
        }

        @Override
        void steer(long[] values, long target, Steering steering) {
            int side = steering.below(2);
            long other = values[inputs[1 - side]];
            if (other == 0) {
                steering.change(inputs[1 - side]);
            } else if (target / other == values[inputs[side]] || inputs[0] == inputs[1]) {
                long direction = Long.compare(target, evaluate(values)) * (long) Long.signum(other);
                steering.to(inputs[side], values[inputs[side]] + direction);
            } else {
                steering.to(inputs[side], target / other);
            }
        }
    }

    /** An absolute value. */
    static final class Magnitude extends Invariant {
        Magnitude(int signed) {
            super(signed);
        }

        @Override
        long evaluate(long[] values) {
            return Math.abs(values[inputs[0]]);
        }

        @Override
        void steer(long[] values, long target, Steering steering) {
            boolean keepsSign = steering.below(4) > 0;
            steering.to(inputs[0], (values[inputs[0]] < 0) == keepsSign ? -target : target);
        }
    }

    /** Any other function of two nodes. */
    static final class BinaryOperation extends Invariant {
        private final LongBinaryOperator operator;

        BinaryOperation(int x, int y, LongBinaryOperator operator) {
            super(x, y);
            this.operator = operator;
        }

        @Override
        long evaluate(long[] values) {
            return operator.applyAsLong(values[inputs[0]], values[inputs[1]]);
        }
    }

    /** The member of a set that is nearest to the input. */
    static final class NearestMember extends Invariant {
        private final IntSet set;

        NearestMember(int input, IntSet set) {
            super(input);
            this.set = set;
        }

        static long of(IntSet set, long value) {
            long within = Math.max(set.min(), Math.min(set.max(), value));
            long above = set.ceiling(within);
            long below = set.floor(within);
            return above - within < within - below ? above : below;
        }

        @Override
        long evaluate(long[] values) {
            return of(set, values[inputs[0]]);
        }

        @Override
        void steer(long[] values, long target, Steering steering) {
            steering.to(inputs[0], target > evaluate(values) ? set.ceiling(target) : set.floor(target));
        }
    }

    /** The number of different values among the inputs. */
    static final class DistinctCount extends Invariant {
        private final long[] sorted;

        DistinctCount(int[] inputs) {
            super(inputs);
            sorted = new long[inputs.length];
        }

        @Override
        long evaluate(long[] values) {
            for (int i = 0; i < inputs.length; i++) {
                sorted[i] = values[inputs[i]];
            }
            Arrays.sort(sorted);
            int count = 0;
            for (int i = 0; i < sorted.length; i++) {
                count += i == 0 || sorted[i] != sorted[i - 1] ? 1 : 0;
            }
            return count;
        }

        @Override
        int cost() {
            return 8 * inputs.length;
        }

        /** For more values, an input that shares its value changes. For fewer, one takes the value of another. */
        @Override
        void steer(long[] values, long target, Steering steering) {
            int first = steering.below(inputs.length);
            steering.to(inputs[first], values[inputs[steering.below(inputs.length)]]);
            if (target < evaluate(values)) {
                return;
            }
            for (int i = 0; i < inputs.length; i++) {
                int input = inputs[(first + i) % inputs.length];
                int at = Arrays.binarySearch(sorted, values[input]);
                if ((at > 0 && sorted[at - 1] == sorted[at])
                        || (at + 1 < sorted.length && sorted[at + 1] == sorted[at])) {
                    steering.change(input);
                    return;
                }
            }
        }
    }
}
