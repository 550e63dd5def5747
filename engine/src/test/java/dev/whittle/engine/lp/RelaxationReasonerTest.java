package dev.whittle.engine.lp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.engine.compile.Compiled;
import dev.whittle.engine.constraint.linear.Linear;
import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.domain.AtomList;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.kernel.Explainer;
import dev.whittle.engine.kernel.Propagation;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.kernel.Trail;
import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.ModelBuilder;
import dev.whittle.engine.model.Objective;
import dev.whittle.engine.portfolio.SearchSpaces;
import dev.whittle.engine.relax.RelaxationLevel;
import dev.whittle.engine.search.Counters;
import dev.whittle.engine.search.SearchSpace;
import dev.whittle.engine.testkit.GarbageSolver;
import dev.whittle.engine.testkit.RandomPrograms;
import dev.whittle.engine.testkit.RelaxedSample;
import dev.whittle.engine.work.Settings;
import java.util.List;
import java.util.Random;
import java.util.function.LongFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RelaxationReasonerTest {
    private static final int EFFORT = Integer.getInteger("whittle.effort", 1);

    private int writes;
    private int failures;

    @Test
    void everyExplanationIsTrueAndImpliesWhatItExplains() {
        descendAll(seed -> new RelaxationSettings(RelaxationLevel.values()[(int) seed % 2], 1, false));
        assertTrue(writes > 400 && failures > 10, writes + " writes, " + failures + " failures");
    }

    @Test
    void soItIsWhenTheSimplexReturnsGarbage() {
        descendAll(seed -> new RelaxationSettings(
                RelaxationLevel.FULL, 1, false, (costs, rows) -> new GarbageSolver(costs, rows, seed)));
        assertTrue(writes > 100, writes + " writes");
    }

    @Test
    void publishesItsSolutionInTheVariablesOfTheModel() {
        ModelBuilder builder = new ModelBuilder();
        int[] items = {builder.variable(IntSet.range(0, 3)), builder.variable(IntSet.range(0, 3))};
        int apart = builder.variable(IntSet.range(0, 9));
        builder.add(new Linear(new long[] {2, 3}, items, Relation.AT_MOST, 7, Consistency.DEFAULT));
        int value = builder.variable(IntSet.range(0, 99));
        int[] terms = {items[0], items[1], value};
        builder.add(new Linear(new long[] {30, 3, -1}, terms, Relation.EQUAL, 0, Consistency.DEFAULT));
        builder.objective(new Objective(value, true));
        RandomWalk descent = new RandomWalk(
                new RandomPrograms.Sample("knapsack", builder.build(), List.of()),
                new RelaxationSettings(RelaxationLevel.LIGHT, 1, false));
        assertTrue(descent.propagate());
        double[] values = descent.reasoner.solution().values();
        assertEquals(3, values[items[0]], 1e-6);
        assertEquals(1.0 / 3, values[items[1]], 1e-6);
        assertEquals(91, values[value], 1e-6);
        assertEquals(Double.NaN, values[apart]);
    }

    private void descendAll(LongFunction<RelaxationSettings> settings) {
        for (RandomPrograms.Shape shape : RandomPrograms.Shape.values()) {
            for (int seed = 0; seed < 16 * EFFORT; seed++) {
                new RandomWalk(RandomPrograms.sample(shape, seed), settings.apply(seed)).wander(new Random(seed));
            }
        }
    }

    /** Random decisions and backtracks, with a check of all that the relaxation writes. */
    private final class RandomWalk {
        final RelaxationReasoner reasoner;
        private final String name;
        private final Compiled compiled;
        private final State state;
        private final Trail trail;
        private final List<long[]> solutions;

        RandomWalk(RandomPrograms.Sample sample, RelaxationSettings settings) {
            SearchSpace space = new SearchSpaces(sample.model(), Settings.DEFAULT).copying();
            name = sample.name();
            compiled = space.compiled();
            state = new State(space.network());
            trail = new Trail(state);
            reasoner = new RelaxationReasoner(space, settings, state, trail, new Counters());
            solutions = sample.solutions().stream()
                    .map(values -> RelaxedSample.inNetwork(compiled, values))
                    .toList();
        }

        void wander(Random random) {
            if (!propagate()) {
                assertEquals(List.of(), solutions, name);
                return;
            }
            for (int step = 0; step < 60; step++) {
                int variable = compiled.networkVariable(
                        random.nextInt(4) == 0
                                ? compiled.model().objective().variable()
                                : random.nextInt(compiled.model().variableCount()));
                if (!state.isFixed(variable)) {
                    long value = random.nextLong(state.min(variable), state.max(variable));
                    boolean below = random.nextBoolean();
                    trail.pushLevel();
                    trail.blame(Trail.DECISION);
                    state.apply(variable, below ? Relation.AT_MOST : Relation.AT_LEAST, below ? value : value + 1);
                }
                if (!propagate() || (trail.level() > 0 && random.nextInt(4) == 0)) {
                    trail.backtrack(random.nextInt(trail.level()));
                }
            }
        }

        boolean propagate() {
            Propagation result = Propagation.PAUSED;
            while (result == Propagation.PAUSED) {
                if (!state.propagate()) {
                    return false;
                }
                if (trail.level() == 0) {
                    trail.commit();
                }
                int first = trail.size();
                result = reasoner.propagate();
                check(first, result == Propagation.FAILED);
            }
            return result == Propagation.FIXPOINT;
        }

        private void check(int first, boolean failed) {
            Explainer explainer = new Explainer(trail);
            for (int entry = first; entry < trail.size(); entry++) {
                long step = Long.signum(trail.value(entry) - trail.oldValue(entry));
                for (long needed : new long[] {trail.value(entry), trail.oldValue(entry) + step}) {
                    AtomList reasons = new AtomList();
                    explainer.explain(entry, needed, reasons);
                    assertImplies(
                            reasons,
                            entry,
                            new Atom(trail.variable(entry), trail.relation(entry), needed)::isSatisfiedBy);
                }
                writes++;
            }
            if (failed) {
                AtomList reasons = new AtomList();
                explainer.explainFailure(reasons);
                assertImplies(reasons, trail.size(), values -> false);
                failures++;
            }
        }

        private void assertImplies(AtomList reasons, int time, Predicate<long[]> conclusion) {
            List<Atom> atoms =
                    IntStream.range(0, reasons.size()).mapToObj(reasons::get).toList();
            for (Atom atom : atoms) {
                assertTrue(state.entails(atom.variable(), atom.relation(), atom.value()), name);
                assertTrue(trail.entryOf(atom.variable(), atom.relation(), atom.value()) < time, name);
            }
            for (long[] values : solutions) {
                assertTrue(
                        conclusion.test(values) || !atoms.stream().allMatch(atom -> atom.isSatisfiedBy(values)), name);
            }
        }
    }
}
