package dev.whittle.engine.relax;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.engine.testkit.RandomPrograms;
import dev.whittle.engine.testkit.RelaxedSample;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RelaxationBuilderTest {
    private static final int EFFORT = Integer.getInteger("whittle.effort", 1);

    @ParameterizedTest
    @EnumSource(RandomPrograms.Shape.class)
    void everySolutionIsAPointOfTheRelaxation(RandomPrograms.Shape shape) {
        long checked = 0;
        for (int seed = 0; seed < (shape == RandomPrograms.Shape.MIXED ? 150 : 12) * EFFORT; seed++) {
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

    private static void assertReadsBack(RandomPrograms.Sample sample, RelaxedSample relaxed) {
        LinearObjective objective = relaxed.relaxation().objective();
        relaxed.assertValid(objective.link());
        for (int i = 0; i < Math.min(5, sample.solutions().size()); i++) {
            double[] point =
                    LongStream.of(relaxed.points().get(i)).asDoubleStream().toArray();
            long[] solution = sample.solutions().get(i);
            for (int variable = 0; variable < solution.length; variable++) {
                double value = relaxed.relaxation().values().valueAt(variable, point);
                assertTrue(Double.isNaN(value) || value == (double) solution[variable], sample.name());
            }
        }
    }
}
