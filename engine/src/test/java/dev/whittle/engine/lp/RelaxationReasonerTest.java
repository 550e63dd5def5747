package dev.whittle.engine.lp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.engine.constraint.linear.Linear;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.ModelBuilder;
import dev.whittle.engine.model.Objective;
import dev.whittle.engine.portfolio.SearchSpaces;
import dev.whittle.engine.relax.RelaxationLevel;
import dev.whittle.engine.search.Counters;
import dev.whittle.engine.search.SearchSpace;
import dev.whittle.engine.testkit.GarbageSolver;
import dev.whittle.engine.testkit.RandomPrograms;
import dev.whittle.engine.testkit.ReasonerCheck;
import dev.whittle.engine.work.Settings;
import java.util.List;
import java.util.Random;
import java.util.function.LongFunction;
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
        SearchSpace space = new SearchSpaces(builder.build(), Settings.DEFAULT).copying();
        ReasonerCheck check = new ReasonerCheck("knapsack", space.compiled());
        RelaxationSettings light = new RelaxationSettings(RelaxationLevel.LIGHT, 1, false);
        RelaxationReasoner reasoner = new RelaxationReasoner(space, light, check.state, check.trail, new Counters());
        assertTrue(check.propagate(reasoner::propagate, List.of()));
        double[] values = reasoner.solution().values();
        assertEquals(3, values[items[0]], 1e-6);
        assertEquals(1.0 / 3, values[items[1]], 1e-6);
        assertEquals(91, values[value], 1e-6);
        assertEquals(Double.NaN, values[apart]);
    }

    private void descendAll(LongFunction<RelaxationSettings> settings) {
        for (RandomPrograms.Shape shape : RandomPrograms.Shape.values()) {
            for (int seed = 0; seed < 16 * EFFORT; seed++) {
                RandomPrograms.Sample sample = RandomPrograms.sample(shape, seed);
                SearchSpace space = new SearchSpaces(sample.model(), Settings.DEFAULT).copying();
                ReasonerCheck check = new ReasonerCheck(sample.name(), space.compiled());
                RelaxationReasoner reasoner =
                        new RelaxationReasoner(space, settings.apply(seed), check.state, check.trail, new Counters());
                check.wander(reasoner::propagate, sample.solutions(), new Random(seed));
                writes += check.writes();
                failures += check.failures();
            }
        }
    }
}
