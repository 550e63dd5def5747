package dev.whittle.engine.portfolio;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.engine.constraint.linear.Linear;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.ModelBuilder;
import dev.whittle.engine.model.Postsolve;
import dev.whittle.engine.search.Counters;
import dev.whittle.engine.search.SearchSpace;
import dev.whittle.engine.search.SharedContext;
import dev.whittle.engine.testkit.LockstepExplorers;
import dev.whittle.engine.testkit.Puzzles;
import dev.whittle.engine.work.Settings;
import dev.whittle.engine.work.Solution;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class JumpMemberTest {
    @Test
    void findsTheFirstSolutionOfATightKnapsackInTheDefaultMixAndRepeats() {
        Model model = tightKnapsack();
        Solution found = firstSolution(model);
        assertEquals("jump", found.member());
        assertEquals(Optional.empty(), model.violation(found.values()));
        assertArrayEquals(found.values(), firstSolution(model).values());
    }

    @Test
    void provesNothingAndGivesUpItsClaimWhereItGetsNowhere() {
        Model model = Puzzles.queens(3);
        SearchSpace space = new SearchSpaces(model, Postsolve.identity(model), Settings.DEFAULT).copying();
        SharedContext shared = new SharedContext(space);
        JumpMember member = new JumpMember("jump", space, shared, 1, new Counters());
        double promise = 1;
        for (int turn = 0; turn < 20; turn++) {
            assertTrue(member.run(10_000) >= 10_000);
            promise = member.promise();
        }
        assertTrue(promise < 0.01, "promise " + promise);
        assertFalse(shared.isSettled());
    }

    private static Solution firstSolution(Model model) {
        return new LockstepExplorers(model, Settings.DEFAULT, 1)
                .run()
                .solutions()
                .get(0);
    }

    /** Thirty sums of a hundred Booleans, each bounded at 1% from its value in a hidden solution. */
    private static Model tightKnapsack() {
        SplittableRandom random = new SplittableRandom(1);
        ModelBuilder builder = new ModelBuilder();
        int[] items = IntStream.range(0, 100)
                .map(i -> builder.variable(IntSet.BOOLEAN))
                .toArray();
        long[] hidden = random.longs(items.length, 0, 2).toArray();
        for (int row = 0; row < 30; row++) {
            long[] weights = random.longs(items.length, 1, 1000).toArray();
            long sum = IntStream.range(0, items.length)
                    .mapToLong(i -> weights[i] * hidden[i])
                    .sum();
            builder.add(
                    row % 2 == 0
                            ? new Linear(weights, items, Relation.AT_MOST, sum + sum / 100, Consistency.DEFAULT)
                            : new Linear(weights, items, Relation.AT_LEAST, sum - sum / 100, Consistency.DEFAULT));
        }
        builder.output(items);
        return builder.build();
    }
}
