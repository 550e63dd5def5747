package dev.whittle.engine.testkit;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.kernel.Domains;
import dev.whittle.engine.kernel.Event;
import dev.whittle.engine.kernel.Explanation;
import dev.whittle.engine.kernel.Inequalities;
import dev.whittle.engine.kernel.Propagator;
import dev.whittle.engine.kernel.Selective;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.kernel.Status;
import dev.whittle.engine.kernel.Subscriptions;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Poster;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The harness must catch each kind of fault that it claims to. */
class HarnessTest {
    private enum Fault {
        NONE(""),
        PRUNES_TOO_MUCH("misses the solution"),
        SUBSUMED_TOO_EARLY("accepts the non-solution"),
        MISSES_AN_EVENT("a resumed state prunes more"),
        FALSE_REDUNDANCY("is not redundant"),
        FALSE_INDEPENDENCE("depends on"),
        WEAK_EXPLANATION("does not follow"),
        UNTRUE_EXPLANATION("was not true"),
        FALSE_INEQUALITY("lists an inequality"),
        CRAWLS("crawls"),
        FAILS_VALUE_BY_VALUE("fails value by value");

        private final String symptom;

        Fault(String symptom) {
            this.symptom = symptom;
        }
    }

    @Test
    void passesASoundPropagator() {
        harness(Fault.NONE).claims(Harness.Strength.DOMAIN).check();
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "NONE")
    void catches(Fault fault) {
        String message =
                assertThrows(AssertionError.class, harness(fault)::check).getMessage();
        assertTrue(message.contains(fault.symptom), message);
    }

    private static Harness harness(Fault fault) {
        return Harness.of(draw -> fault == Fault.CRAWLS || fault == Fault.FAILS_VALUE_BY_VALUE
                ? new AtMost(draw.integer(0, 6), draw.integer(0, 6), fault)
                : new AtMost(draw.exactly(IntSet.range(0, 6)), draw.exactly(IntSet.range(0, 6)), fault));
    }

    private record AtMost(int x, int y, Fault fault) implements Constraint {
        @Override
        public boolean isSatisfiedBy(long[] values) {
            return values[x] <= values[y];
        }

        @Override
        public void post(Poster poster) {
            poster.add(new Faulty(poster.variable(x), poster.variable(y), fault));
        }
    }

    private static final class Faulty extends Propagator implements Selective {
        private final int x;
        private final int y;
        private final Fault fault;

        Faulty(int x, int y, Fault fault) {
            this.x = x;
            this.y = y;
            this.fault = fault;
        }

        @Override
        public void subscribe(Subscriptions subscriptions) {
            subscriptions.on(x, fault == Fault.MISSES_AN_EVENT ? Event.FIXED : Event.MIN);
            subscriptions.on(y, Event.MAX);
        }

        @Override
        public Status propagate(State state) {
            if (fault == Fault.CRAWLS && state.max(x) > state.max(y) + 1) {
                state.schedule(state.culprit());
                return state.setMax(x, state.max(x) - 1) ? Status.ACTIVE : Status.FAILED;
            }
            if (fault == Fault.FAILS_VALUE_BY_VALUE && !state.isFixed(x) && state.max(x) > 6) {
                return Status.FIXPOINT;
            }
            long gap = fault == Fault.PRUNES_TOO_MUCH ? 1 : 0;
            boolean lazy = fault == Fault.FALSE_REDUNDANCY && !state.isFixed(x); // so some values of x lack a support
            if (!(lazy || state.setMax(x, state.max(y) - gap)) || !state.setMin(y, state.min(x))) {
                return Status.FAILED;
            }
            return fault == Fault.SUBSUMED_TOO_EARLY || state.max(x) <= state.min(y)
                    ? Status.SUBSUMED
                    : Status.FIXPOINT;
        }

        @Override
        public void listInequalities(Domains domains, Inequalities listed) {
            if (fault == Fault.FALSE_INEQUALITY) {
                listed.precedes(x, 1, y);
            }
        }

        @Override
        public boolean isRedundantFor(State state, int variable) {
            return true;
        }

        @Override
        public void listIndependent(State state, IntList independent) {
            if (fault == Fault.FALSE_INDEPENDENCE) {
                independent.add(x);
            }
        }

        @Override
        public void explain(Explanation why) {
            long slip = fault == Fault.WEAK_EXPLANATION ? 1 : fault == Fault.UNTRUE_EXPLANATION ? -1 : 0;
            if (why.variable() == x) {
                why.atMost(y, why.value() + slip);
            } else {
                why.atLeast(x, why.value());
            }
        }
    }
}
