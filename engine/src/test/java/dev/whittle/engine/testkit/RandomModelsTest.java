package dev.whittle.engine.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.engine.model.Model;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class RandomModelsTest {
    private static final int MODELS = 600;

    /** A test on these models is worth as much as the constraints that it meets in a model with solutions. */
    @Test
    void everyKindOfConstraintOccursInASatisfiableModel() {
        Set<Class<?>> missing = new HashSet<>();
        for (var kinds : List.of(RandomGlobals.FUNCTIONS, RandomGlobals.GLOBALS)) {
            kinds.forEach(kind -> missing.add(kind.apply(new Draw(0, 0)).getClass()));
        }
        int satisfiable = 0;
        for (int seed = 0; seed < MODELS; seed++) {
            Model model = RandomModels.satisfaction(seed);
            if (!BruteForce.solutions(model).isEmpty()) {
                satisfiable++;
                model.constraints().forEach(constraint -> missing.remove(constraint.getClass()));
            }
        }
        assertEquals(Set.of(), missing);
        assertTrue(satisfiable > MODELS / 3, satisfiable + " models are satisfiable");
    }
}
