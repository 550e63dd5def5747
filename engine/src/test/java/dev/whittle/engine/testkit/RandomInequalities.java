package dev.whittle.engine.testkit;

import dev.whittle.engine.constraint.linear.Linear;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.Model;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Two sums with upper limits, for a test to give to a reasoner. As nothing else constrains their variables, an
 * explanation that is too weak by one has a counterexample.
 *
 * @param domains a model without constraints
 */
public record RandomInequalities(Model domains, List<Linear> sums, List<long[]> solutions) {
    public static RandomInequalities of(long seed) {
        Draw draw = new Draw(seed, 0);
        int[] variables = {
            draw.exactly(IntSet.BOOLEAN),
            draw.exactly(IntSet.range(-5, 2)),
            draw.exactly(IntSet.range(1, 7)),
            draw.exactly(IntSet.of(-3, -2, 0, 1, 4, 5))
        };
        Model domains = draw.builder().build();
        List<Linear> sums = Stream.generate(() -> new Linear(
                        IntStream.of(variables)
                                .mapToLong(variable -> draw.oneOf(-1L, 1L) * draw.between(1, 4))
                                .toArray(),
                        variables,
                        Relation.AT_MOST,
                        draw.between(-5, 10),
                        Consistency.DEFAULT))
                .limit(2)
                .toList();
        sums.forEach(draw.builder()::add);
        return new RandomInequalities(
                domains, sums, BruteForce.solutions(draw.builder().build()));
    }
}
