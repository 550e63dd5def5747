package dev.whittle.api;

import java.util.stream.IntStream;

/** Each operand exceeds the one before it by at least the parameter. This class only checks; its subclasses do more. */
public class Gaps implements Propagator {
    @Override
    public boolean isSatisfied(Scope x) {
        return IntStream.range(1, x.size()).allMatch(i -> x.value(i - 1) + x.parameter(0) <= x.value(i));
    }

    public static class Pruned extends Gaps {
        @Override
        public void propagate(Domains x) {
            for (int i = 1; i < x.size(); i++) {
                x.setMin(i, x.min(i - 1) + x.parameter(0));
                x.setMax(i - 1, x.max(i) - x.parameter(0));
            }
        }

        @Override
        public Trigger trigger() {
            return Trigger.BOUNDS;
        }
    }

    public static class Explained extends Pruned {
        @Override
        public void explain(Explanation why) {
            if (why.change() == Change.SET_MIN) {
                why.becauseAtLeast(why.changedOperand() - 1, why.changedValue() - why.parameter(0));
            } else {
                why.becauseAtMost(why.changedOperand() + 1, why.changedValue() + why.parameter(0));
            }
        }
    }

    /** Uses the rest of the interface, with values beyond any domain, and swallows its own failures. */
    public static class Careless extends Gaps {
        @Override
        public void propagate(Domains x) {
            for (int i = 1; i < x.size(); i++) {
                try {
                    prune(x, i);
                } catch (RuntimeException swallowed) {
                    return;
                }
            }
        }

        private static void prune(Domains x, int i) {
            x.setMax(i, Long.MAX_VALUE);
            x.remove(i, Long.MIN_VALUE);
            long least = x.min(i - 1) + x.parameter(0);
            if (least > x.max(i)) {
                x.fail();
            } else if (least == x.max(i)) {
                x.assign(i, least);
            }
            for (long value = x.next(i, Long.MIN_VALUE); value < least; value = x.next(i, value)) {
                x.remove(i, value);
            }
        }
    }
}
