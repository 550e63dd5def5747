package dev.whittle.engine.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.model.ModelBuilder;
import dev.whittle.engine.model.Phase;
import dev.whittle.engine.model.SearchPlan;
import dev.whittle.engine.model.ValueChoice;
import dev.whittle.engine.model.VariableChoice;
import dev.whittle.engine.portfolio.MemberSpec;
import dev.whittle.engine.portfolio.Members;
import dev.whittle.engine.testkit.LockstepExplorers;
import dev.whittle.engine.testkit.Puzzles;
import dev.whittle.engine.work.Counter;
import dev.whittle.engine.work.Goal;
import dev.whittle.engine.work.Settings;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Searches that are long enough to pause, split, restart, compact their copies and forget clauses. */
class PuzzleTest {
    @ParameterizedTest
    @ValueSource(strings = {"tree", "free-tree", "learn"})
    void countsQueensWhateverIsSplitOrLost(String member) {
        Settings settings = Settings.DEFAULT.withGoal(Goal.COUNT).withPortfolio(List.of(member));
        assertEquals(
                724,
                new LockstepExplorers(Puzzles.queens(10), settings, 5)
                        .losing(15)
                        .run()
                        .count());
    }

    static Stream<String> members() {
        return Members.all().stream().map(MemberSpec::name);
    }

    @ParameterizedTest
    @MethodSource("members")
    void eachMemberProvesTheShortestRuler(String member) {
        Settings settings = Settings.DEFAULT.withPortfolio(List.of(member));
        assertEquals(
                OptionalLong.of(25),
                new LockstepExplorers(Puzzles.golomb(7), settings, 2).run().best());
    }

    @ParameterizedTest
    @ValueSource(strings = {"wdeg", "history", "learn-free"})
    void restartingMembersDifferByTheirSeeds(String member) {
        Settings settings = Settings.DEFAULT.withPortfolio(List.of(member));
        long different = IntStream.range(0, 5)
                .mapToObj(seed -> new LockstepExplorers(Puzzles.queens(20), settings.withSeed(seed), 1).run())
                .map(explorers -> Arrays.toString(explorers.solutions().get(0).values()))
                .distinct()
                .count();
        assertEquals(5, different);
    }

    @Test
    void learningSurvivesManyReductionsOfItsClauses() {
        LockstepExplorers explorers =
                new LockstepExplorers(Puzzles.golomb(9), Settings.DEFAULT.withPortfolio(List.of("learn")), 1).run();
        assertEquals(OptionalLong.of(44), explorers.best());
        assertTrue(
                explorers.total(Counter.NOGOODS) > 12_000, "too short a search: " + explorers.total(Counter.NOGOODS));
    }

    @Test
    void walkingThroughAWideDomainKeepsThePathShort() {
        ModelBuilder builder = new ModelBuilder();
        int x = builder.variable(IntSet.range(1, 20_000));
        int y = builder.variable(IntSet.BOOLEAN);
        builder.output(x, y);
        builder.search(
                SearchPlan.of(List.of(new Phase(new int[] {x, y}, VariableChoice.INPUT_ORDER, ValueChoice.MIN))));
        for (int distance = 0; distance < 4; distance++) {
            Settings settings = Settings.DEFAULT.withGoal(Goal.COUNT).withCopyDistance(distance);
            LockstepExplorers alone = new LockstepExplorers(builder.build(), settings, 1).run();
            assertEquals(40_000, alone.count());
            assertTrue(alone.total(Counter.PEAK_DEPTH) < 100, "depth " + alone.total(Counter.PEAK_DEPTH));
            assertEquals(
                    40_000,
                    new LockstepExplorers(builder.build(), settings, 3)
                            .losing(20)
                            .run()
                            .count());
        }
    }

    @Test
    void aSeededRunRepeats() {
        Settings settings = Settings.DEFAULT.withFree(true).withSeed(7);
        assertEquals(
                new LockstepExplorers(Puzzles.golomb(8), settings, 1).run().total(Counter.WORK),
                new LockstepExplorers(Puzzles.golomb(8), settings, 1).run().total(Counter.WORK));
    }

    @Test
    void anUnknownMemberIsRefusedByName() {
        Settings settings = Settings.DEFAULT.withPortfolio(List.of("oracle"));
        Exception refusal =
                assertThrows(IllegalArgumentException.class, () -> Problem.compile(Puzzles.queens(4), settings));
        assertTrue(refusal.getMessage().contains("'oracle'"), refusal.getMessage());
    }
}
