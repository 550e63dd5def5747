package dev.whittle.flatzinc;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.whittle.engine.constraint.counting.Count;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.testkit.BruteForce;
import dev.whittle.engine.testkit.RandomModels;
import dev.whittle.flatzinc.writer.FlatZincWriter;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FlatZincWriterTest {
    /** Each variable is printed, so an assignment of one model is an assignment of the other's outputs. */
    @Test
    void randomModelsReadBackWithTheSameSolutions() {
        for (long seed = 0; seed < 150; seed++) {
            Model model = RandomModels.satisfaction(seed);
            if (model.domains().stream().anyMatch(IntSet::isEmpty) || hasShiftedCount(model)) {
                continue;
            }
            int[] all = IntStream.range(0, model.variableCount()).toArray();
            Output printed = new Output("all", all, false, List.of(new Output.Dimension(1, all.length)));
            String text = FlatZincWriter.write(model, List.of(printed), variable -> "x", Map.of());
            FlatZinc read = FlatZinc.parse(text);
            assertEquals(List.of(), read.warnings());
            assertEquals(
                    BruteForce.solutions(model).stream()
                            .map(values -> BruteForce.project(values, all))
                            .collect(Collectors.toSet()),
                    solutions(read),
                    "seed " + seed + "\n" + text);
        }
    }

    /** Neither FlatZinc nor the Java API makes a count with any other offset than a strict comparison's. */
    private static boolean hasShiftedCount(Model model) {
        return model.constraints().stream().anyMatch(each -> each instanceof Count count && count.offset() != 0);
    }

    private static Set<List<Long>> solutions(FlatZinc read) {
        return Solutions.of(read).stream()
                .map(solution -> BruteForce.project(
                        solution.values(), read.outputs().get(0).variables()))
                .collect(Collectors.toSet());
    }
}
