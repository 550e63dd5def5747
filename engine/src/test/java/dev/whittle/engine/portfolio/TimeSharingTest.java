package dev.whittle.engine.portfolio;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.engine.constraint.linear.Linear;
import dev.whittle.engine.constraint.scheduling.Cumulative;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.ModelBuilder;
import dev.whittle.engine.solve.Problem;
import dev.whittle.engine.testkit.LockstepExplorers;
import dev.whittle.engine.testkit.Puzzles;
import dev.whittle.engine.work.Counter;
import dev.whittle.engine.work.Explorer;
import dev.whittle.engine.work.Exports;
import dev.whittle.engine.work.Region;
import dev.whittle.engine.work.Settings;
import dev.whittle.engine.work.Solution;
import dev.whittle.engine.work.Statistics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TimeSharingTest {
    @Test
    void closingTheGapEarnsTimeUntilItStops() {
        TimeClaim brisk = new TimeClaim(0.5, 0.5, 1);
        TimeClaim creeping = new TimeClaim(0.5, 0.5, 1);
        for (int turn = 0; turn < 20; turn++) {
            brisk.noteTurn(0, 0.03, 0);
            creeping.noteTurn(0, 1e-5, 0);
        }
        assertEquals(16.5, brisk.weight(8), 1e-9);
        assertEquals(0.5, creeping.weight(8), 0.02);
        IntStream.range(0, 60).forEach(turn -> brisk.noteTurn(0, 0, 0));
        assertEquals(0.5, brisk.weight(8), 0.02);
    }

    @Test
    void aShareFadesWhileItGivesNothingAndReturnsWithASolution() {
        TimeClaim claim = new TimeClaim(4, 1, 1);
        IntStream.range(0, 6).forEach(turn -> claim.noteTurn(0, 0, 0));
        assertEquals(2, claim.weight(10), 1e-9);
        IntStream.range(0, 100).forEach(turn -> claim.noteTurn(0, 0, 0));
        assertEquals(1, claim.weight(10), 1e-9);
        claim.noteTurn(1, 0, 0);
        assertEquals(8, claim.weight(10), 1e-9);
    }

    @Test
    void aWideGapRaisesAWeightAfterTheFirstTurns() {
        TimeClaim claim = new TimeClaim(2, 2, 3);
        claim.noteGap(0.5);
        assertEquals(2, claim.weight(10), 1e-9);
        IntStream.range(0, 30).forEach(turn -> claim.noteTurn(0, 0, 0));
        assertEquals(4, claim.weight(10), 1e-9, "half of what the gap adds has faded");
        claim.noteGap(0.01);
        assertEquals(2, claim.weight(10), 1e-9);
    }

    @Test
    void smallGainsEarnLittleBesideLeapsButAllOnceTheyAreUsual() {
        GainScale gains = new GainScale();
        assertEquals(1, gains.judge(7), "the turn of the first solution has nothing to be compared with");
        for (int turn = 0; turn < 10; turn++) {
            gains.note(1);
            gains.note(10_000);
        }
        assertEquals(1, gains.judge(10_000));
        assertEquals(0, gains.judge(1), 0.01);
        IntStream.range(0, 20).forEach(turn -> gains.note(1));
        assertEquals(1, gains.judge(1), 0.01);
        assertEquals(0, gains.judge(0));
    }

    @Test
    void onlyATreeThatKeepsShrinkingHasPromise() {
        TreeProgress shrinking = new TreeProgress();
        TreeProgress lost = new TreeProgress();
        for (int turn = 1; turn < 100; turn++) {
            shrinking.promise(1 - turn / 120.0, turn, turn);
            lost.promise(turn < 5 ? 1.0 / turn : 0.25 - 1e-9 * turn, turn, turn);
        }
        assertEquals(1, shrinking.promise(1 / 6.0, 100, 100));
        assertEquals(0, lost.promise(0.25 - 1e-7, 100, 10_000), 1e-4);
    }

    @Test
    void aSlowTreeGainsPromiseOnceItsThreadHasSpentAboutAsMuchAsItNeeds() {
        TreeProgress slow = new TreeProgress();
        IntStream.range(1, 10).forEach(turn -> slow.promise(1 - turn / 1000.0, 1000L * turn, 0));
        assertEquals(0, slow.promise(0.99, 10_000, 20_000), 0.01);
        assertEquals(0.5, slow.promise(0.99, 10_000, 600_000), 1e-9);
    }

    @Test
    void theLearnerGetsMostOfAThreadOnceSolutionsStopComing() {
        LockstepExplorers ruler = new LockstepExplorers(Puzzles.golomb(9), Settings.DEFAULT.withFree(true), 1).run();
        Statistics counted = ruler.statistics();
        assertEquals(OptionalLong.of(44), ruler.best());
        assertTrue(counted.of("learn", Counter.WORK) > counted.of("neighbourhoods", Counter.WORK), counted.toString());
    }

    @Test
    void aLongDiveToAFirstSolutionGetsMostOfAThread() {
        ModelBuilder builder = new ModelBuilder();
        int[] starts = IntStream.range(0, 700)
                .map(task -> builder.variable(IntSet.range(0, 1500)))
                .toArray();
        int[] lengths = IntStream.range(0, starts.length)
                .map(task -> builder.constant(1 + task * 7 % 20))
                .toArray();
        int[] demands = IntStream.range(0, starts.length)
                .map(task -> builder.constant(1 + task * 5 % 8))
                .toArray();
        builder.add(new Cumulative(starts, lengths, demands, builder.constant(30), Consistency.DEFAULT));
        builder.output(starts);
        Explorer explorer = Problem.compile(
                        builder.build(), Settings.DEFAULT.withFree(true).withPresolve(false))
                .explorer(0);
        explorer.open(Region.ROOT);
        do {
            explorer.step();
        } while (explorer.drain().count() == 0);
        Statistics counted = explorer.statistics();
        assertEquals(1, counted.of("tree", Counter.SOLUTIONS), counted.toString());
        assertTrue(counted.of("tree", Counter.WORK) > counted.of("learn", Counter.WORK), counted.toString());
    }

    @Test
    void aLearnerOfCubesProvesTheOptimumWithoutARegion() {
        Settings settings = Settings.DEFAULT.withPortfolio(List.of("learn-tree"));
        Explorer explorer = Problem.compile(Puzzles.golomb(6), settings).explorer(0);
        List<Solution> found = new ArrayList<>();
        Exports exports = Exports.NONE;
        while (!exports.proved() && !explorer.isIdle()) {
            explorer.step();
            exports = explorer.drain();
            found.addAll(exports.solutions());
        }
        assertTrue(exports.proved());
        assertEquals(
                17,
                found.get(found.size() - 1)
                        .values()[Puzzles.golomb(6).objective().variable()]);
    }

    @Test
    void anEasyModelWithoutSumsBuildsNoRelaxation() {
        LockstepExplorers ruler = new LockstepExplorers(Puzzles.golomb(7), Settings.DEFAULT.withFree(true), 2).run();
        assertEquals(OptionalLong.of(25), ruler.best());
        assertEquals(0, ruler.total(Counter.LP_SOLVES));
    }

    @Test
    void theDefaultMixRefutesPigeonsThatAreWrittenAsSums() {
        int holes = 20;
        ModelBuilder builder = new ModelBuilder();
        int[][] sits = new int[holes + 1][holes];
        for (int[] pigeon : sits) {
            Arrays.setAll(pigeon, hole -> builder.variable(IntSet.BOOLEAN));
            builder.add(sumToOne(pigeon, Relation.EQUAL));
            builder.output(pigeon);
        }
        IntStream.range(0, holes)
                .mapToObj(
                        hole -> Stream.of(sits).mapToInt(pigeon -> pigeon[hole]).toArray())
                .forEach(hole -> builder.add(sumToOne(hole, Relation.AT_MOST)));
        LockstepExplorers pigeons = new LockstepExplorers(builder.build(), Settings.DEFAULT.withFree(true), 1).run();
        assertEquals(0, pigeons.count());
        assertTrue(pigeons.total(Counter.WORK) < 10_000_000, pigeons.total(Counter.WORK) + " work");
    }

    private static Linear sumToOne(int[] terms, Relation relation) {
        long[] ones = IntStream.of(terms).mapToLong(term -> 1).toArray();
        return new Linear(ones, terms, relation, 1, Consistency.DEFAULT);
    }
}
