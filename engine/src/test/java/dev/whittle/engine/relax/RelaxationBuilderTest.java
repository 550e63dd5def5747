package dev.whittle.engine.relax;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.engine.constraint.linear.Linear;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.ModelBuilder;
import dev.whittle.engine.model.Objective;
import dev.whittle.engine.testkit.RandomPrograms;
import dev.whittle.engine.testkit.RelaxedSample;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RelaxationBuilderTest {
    private static final int EFFORT = Integer.getInteger("whittle.effort", 1);

    @ParameterizedTest
    @EnumSource(RandomPrograms.Shape.class)
    void everySolutionIsAPointOfTheRelaxation(RandomPrograms.Shape shape) {
        long checked = 0;
        for (int seed = 0; seed < samplesOf(shape) * EFFORT; seed++) {
            RandomPrograms.Sample sample = RandomPrograms.sample(shape, seed);
            for (RelaxationLevel level : RelaxationLevel.values()) {
                RelaxedSample relaxed = RelaxedSample.of(sample, level);
                if (relaxed != null) {
                    assertReadsBack(sample, relaxed);
                    checked += relaxed.points().size();
                }
            }
        }
        assertTrue(checked > 40, "only " + checked + " solutions were checked");
    }

    @Test
    void readsNoValueForAnImageWhoseOffsetOverflows() {
        long large = 1L << 39;
        ModelBuilder builder = new ModelBuilder();
        int base = builder.variable(IntSet.range(large, large + 1));
        int shifted = builder.variable(IntSet.BOOLEAN);
        int scaled = builder.variable(IntSet.of(0, large));
        builder.add(new Linear(
                new long[] {large, -1}, new int[] {shifted, scaled}, Relation.EQUAL, 0, Consistency.DEFAULT));
        builder.add(Linear.compare(base, Relation.EQUAL, shifted, large));
        builder.objective(new Objective(base, false));
        List<long[]> solutions = List.of(new long[] {large, 0, 0}, new long[] {large + 1, 1, large});
        Relaxation relaxation = RelaxedSample.of(
                        new RandomPrograms.Sample("images", builder.build(), solutions), RelaxationLevel.FULL)
                .relaxation();
        double[] point = {(double) large + 1};
        assertEquals(1, relaxation.values().valueAt(shifted, point));
        assertEquals(Double.NaN, relaxation.values().valueAt(scaled, point));
    }

    private static int samplesOf(RandomPrograms.Shape shape) {
        return switch (shape) {
            case MIXED, CHANNELS, FAR_CHANNELS -> 150;
            default -> 12;
        };
    }

    private static void assertReadsBack(RandomPrograms.Sample sample, RelaxedSample relaxed) {
        LinearObjective objective = relaxed.relaxation().objective();
        relaxed.assertValid(objective.link());
        for (int i = 0; i < Math.min(5, sample.solutions().size()); i++) {
            double[] point =
                    LongStream.of(relaxed.points().get(i)).asDoubleStream().toArray();
            long[] solution = sample.solutions().get(i);
            boolean isNear = LongStream.of(solution).allMatch(value -> Math.abs(value) < 1 << 20); // else doubles round
            for (int variable = 0; variable < solution.length; variable++) {
                double value = relaxed.relaxation().values().valueAt(variable, point);
                assertTrue(!isNear || Double.isNaN(value) || value == (double) solution[variable], sample.name());
            }
        }
    }
}
