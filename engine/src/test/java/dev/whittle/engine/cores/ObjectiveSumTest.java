package dev.whittle.engine.cores;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.engine.compile.Compiled;
import dev.whittle.engine.compile.ModelCompiler;
import dev.whittle.engine.constraint.linear.Linear;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.Objective;
import dev.whittle.engine.testkit.BruteForce;
import dev.whittle.engine.testkit.Draw;
import dev.whittle.engine.testkit.RelaxedSample;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ObjectiveSumTest {
    private static final int EFFORT = Integer.getInteger("whittle.effort", 1);

    @Test
    void boundsTheObjectiveInEverySolution() {
        int read = 0;
        for (int seed = 0; seed < 200 * EFFORT; seed++) {
            Model model = nestedSums(new Draw(seed, 0));
            Compiled compiled = ModelCompiler.compileUnpropagated(model, new BitSet(), true);
            ObjectiveSum sum = ObjectiveSum.of(compiled, model.objective());
            if (sum == null) {
                continue;
            }
            read++;
            for (long[] solution : BruteForce.solutions(model)) {
                long[] values = RelaxedSample.inNetwork(compiled, solution);
                long terms = sum.coefficients().entrySet().stream()
                        .mapToLong(term -> term.getValue() * values[term.getKey()])
                        .sum();
                assertTrue(sum.scale() * values[sum.objective()] >= sum.offset() + terms, "seed " + seed);
            }
        }
        assertTrue(read > 50, "only " + read + " sums were read");
    }

    /** The objective stands in any relation to a sum, and so does one term of that. */
    private static Model nestedSums(Draw draw) {
        int[] leaves = draw.integers(3, -1, 1);
        int part = draw.exactly(IntSet.range(-6, 6));
        int objective = draw.exactly(IntSet.range(-8, 8));
        relate(draw, leaves[0], leaves[1], part);
        relate(draw, leaves[draw.between(1, 2)], part, objective);
        draw.builder().objective(new Objective(objective, draw.chance(50)));
        return draw.builder().build();
    }

    private static void relate(Draw draw, int... variables) {
        long[] weights = IntStream.of(variables)
                .mapToLong(variable -> draw.oneOf(-1L, 1L) * draw.between(1, 3))
                .toArray();
        Relation relation = draw.chance(50) ? Relation.EQUAL : draw.oneOf(Relation.values());
        draw.builder().add(new Linear(weights, variables, relation, draw.between(-2, 2), Consistency.DEFAULT));
    }
}
