package dev.whittle.engine.local;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.engine.constraint.distinct.AllDifferent;
import dev.whittle.engine.constraint.linear.Linear;
import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.ModelBuilder;
import dev.whittle.engine.model.Objective;
import dev.whittle.engine.model.Restarts;
import dev.whittle.engine.model.SearchPlan;
import dev.whittle.engine.testkit.BruteForce;
import dev.whittle.engine.testkit.Puzzles;
import dev.whittle.engine.testkit.RandomModels;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class FeasibilityJumpTest {
    private static final int EFFORT = Integer.getInteger("whittle.effort", 1);

    @Test
    void findsOnlySolutionsEachBetterThanTheLastAndNearlyAlwaysTheBest() {
        int solvable = 0;
        int solved = 0;
        for (int seed = 0; seed < 120 * EFFORT; seed++) {
            Model model = RandomModels.optimization(seed);
            OptionalLong optimum = BruteForce.optimum(model);
            Objective objective = model.objective();
            FeasibilityJump search = search(model, seed);
            OptionalLong best = OptionalLong.empty();
            for (int turn = 0; turn < 10 && (turn == 0 || !best.equals(optimum)); turn++) {
                long[] solution = search.search(2000);
                if (solution != null) {
                    long value = solution[objective.variable()];
                    assertEquals(Optional.empty(), model.violation(solution), "seed " + seed);
                    assertTrue(best.isEmpty() || objective.isBetter(value, best.getAsLong()), "seed " + seed);
                    best = OptionalLong.of(value);
                }
            }
            solvable += optimum.isPresent() ? 1 : 0;
            solved += optimum.isPresent() && best.equals(optimum) ? 1 : 0;
        }
        assertTrue(solvable > 30 && solved >= 0.97 * solvable, solved + " of " + solvable);
    }

    @Test
    void placesQueensAndRepeatsWithItsSeed() {
        Model model = Puzzles.queens(30);
        long[] solution = search(model, 1).search(20_000_000);
        assertEquals(Optional.empty(), model.violation(solution));
        assertArrayEquals(solution, search(model, 1).search(20_000_000));
        assertFalse(Arrays.equals(solution, search(model, 2).search(20_000_000)));
    }

    @Test
    void keepsAHintThatIsASolutionAndRepairsOneThatIsNot() {
        ModelBuilder builder = new ModelBuilder();
        int[] places = IntStream.range(0, 40)
                .map(i -> builder.variable(IntSet.range(0, 39)))
                .toArray();
        builder.add(new AllDifferent(places, Consistency.DEFAULT));
        builder.output(places);
        Model model = builder.build();
        long[] hint = LongStream.range(0, 40).map(i -> 7 * i % 40).toArray();
        assertArrayEquals(hint, search(hinted(model, hint), 1).search(1));

        hint[3] = hint[4];
        hint[9] = -5;
        long[] repaired = search(hinted(model, hint), 1).search(100_000);
        assertEquals(Optional.empty(), model.violation(repaired));
        assertTrue(IntStream.of(places)
                        .filter(place -> repaired[place] == hint[place])
                        .count()
                >= 36);
    }

    @Test
    void jumpsAcrossAWideDomain() {
        ModelBuilder builder = new ModelBuilder();
        int x = builder.variable(IntSet.ALL);
        int y = builder.variable(IntSet.ALL);
        builder.add(new Linear(
                new long[] {3, 5}, new int[] {x, y}, Relation.AT_LEAST, 40_000_000_000L, Consistency.DEFAULT));
        builder.add(Linear.compare(x, Relation.AT_MOST, y, -1_000_000_000));
        Model model = builder.build();
        assertEquals(Optional.empty(), model.violation(search(model, 1).search(5000)));
    }

    @Test
    void improvesTheSolutionThatItFollows() {
        ModelBuilder builder = new ModelBuilder();
        int[] places = IntStream.range(0, 20)
                .map(i -> builder.variable(IntSet.range(0, 19)))
                .toArray();
        int score = builder.variable(IntSet.range(0, 10_000));
        builder.add(new AllDifferent(places, Consistency.DEFAULT));
        builder.add(Linear.total(LongStream.range(0, 20).toArray(), places, score));
        builder.objective(new Objective(score, true));
        long[] nearlySorted = LongStream.rangeClosed(0, 20).toArray();
        nearlySorted[3] = 4;
        nearlySorted[4] = 3;
        nearlySorted[score] = 2469;
        FeasibilityJump search = search(builder.build(), 1);
        search.follow(nearlySorted, 2469);
        assertEquals(2470, search.search(500_000)[score]);
    }

    private static FeasibilityJump search(Model model, long seed) {
        return new FeasibilityJump(model, model.domains().toArray(IntSet[]::new), seed);
    }

    private static Model hinted(Model model, long[] values) {
        List<Atom> hints = IntStream.of(model.outputs())
                .mapToObj(variable -> new Atom(variable, Relation.EQUAL, values[variable]))
                .toList();
        SearchPlan plan = new SearchPlan(List.of(), Restarts.NONE, hints, new int[0], 0);
        return new Model(model.domains(), model.constraints(), model.outputs(), null, plan);
    }
}
