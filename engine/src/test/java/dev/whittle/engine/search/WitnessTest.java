package dev.whittle.engine.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.kernel.Event;
import dev.whittle.engine.kernel.Propagator;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.kernel.Status;
import dev.whittle.engine.kernel.Subscriptions;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.ModelBuilder;
import dev.whittle.engine.model.Poster;
import dev.whittle.engine.solve.Problem;
import dev.whittle.engine.testkit.LockstepExplorers;
import dev.whittle.engine.work.Explorer;
import dev.whittle.engine.work.Goal;
import dev.whittle.engine.work.Region;
import dev.whittle.engine.work.Settings;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A search for the values of eliminated variables that takes long. */
class WitnessTest {
    private static final long LAST = 100;
    private static final long WORK_PER_VALUE = 100_000;

    /** The hidden variable is {@link #LAST} less the shown one, which is found only by trying each value at great cost. */
    private record Needle(int shown, int hidden) implements Constraint {
        @Override
        public boolean isSatisfiedBy(long[] values) {
            return values[shown] + values[hidden] == LAST;
        }

        @Override
        public void post(Poster poster) {
            poster.add(new Checker(poster.variable(shown), poster.variable(hidden)));
        }
    }

    private static final class Checker extends Propagator {
        private final int shown;
        private final int hidden;

        Checker(int shown, int hidden) {
            this.shown = shown;
            this.hidden = hidden;
        }

        @Override
        public void subscribe(Subscriptions subscriptions) {
            subscriptions.on(new int[] {shown, hidden}, Event.FIXED);
        }

        @Override
        public Status propagate(State state) {
            if (!state.isFixed(shown) || !state.isFixed(hidden)) {
                return Status.FIXPOINT;
            }
            state.addWork(WORK_PER_VALUE);
            return Status.subsumedIf(state.min(shown) + state.min(hidden) == LAST);
        }

        @Override
        public boolean isRedundantFor(State state, int variable) {
            return variable == hidden && state.containsAll(hidden, LAST - state.max(shown), LAST - state.min(shown));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"tree", "learn", "tree,learn,wdeg"})
    void pausesAndGoesOn(String members) {
        Explorer explorer = Problem.compile(model(), settings(members)).explorer(0);
        if (explorer.wantsRegion()) {
            explorer.open(Region.ROOT);
        }
        int steps = 0;
        do {
            explorer.step();
            assertTrue(++steps < 200, "starts again after each pause");
        } while (explorer.drain().solutions().isEmpty());
        assertTrue(steps > 10, "took " + steps + " steps");
    }

    @ParameterizedTest
    @ValueSource(strings = {"tree", "learn"})
    void listsEachSolutionOnceThoughRegionsAreSplitMeanwhile(String member) {
        LockstepExplorers run = new LockstepExplorers(model(), settings(member).withGoal(Goal.ALL), 3).run();
        assertEquals(
                List.of(97L, 98L, 99L, 100L),
                run.solutions().stream()
                        .map(solution -> solution.values()[1])
                        .sorted()
                        .toList());
    }

    private static Settings settings(String members) {
        return Settings.DEFAULT.withPresolve(false).withPortfolio(List.of(members.split(",")));
    }

    private static Model model() {
        ModelBuilder model = new ModelBuilder();
        int shown = model.variable(IntSet.range(0, 3));
        model.add(new Needle(shown, model.variable(IntSet.range(0, LAST))));
        model.output(shown);
        return model.build();
    }
}
