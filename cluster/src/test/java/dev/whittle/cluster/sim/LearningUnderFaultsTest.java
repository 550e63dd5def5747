package dev.whittle.cluster.sim;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.cluster.job.SolveEvent;
import dev.whittle.cluster.job.SolveResult;
import dev.whittle.cluster.job.SolveStatus;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.testkit.PlanningModels;
import dev.whittle.engine.testkit.Puzzles;
import dev.whittle.engine.work.Counter;
import dev.whittle.engine.work.Goal;
import dev.whittle.engine.work.Settings;
import dev.whittle.engine.work.Statistics;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** The real members under the fault schedules. No lost, late or repeated message may change an answer. */
class LearningUnderFaultsTest {
    private static final int SCHEDULES = Integer.getInteger("schedules", 750) / 250;
    private static final Costs COSTS = new Costs(0, 0, Timeline.MILLI, 0, 0, 0);

    /** So slow that the faults, which are seconds apart, strike in the middle of a small proof. */
    private static final WorkClock CLOCK = new WorkClock(15_000, 1, Runnable::run);

    private static final List<List<String>> PORTFOLIOS = List.of(
            List.of(),
            List.of("learn-tree"),
            List.of("learn-tree", "learn-free"),
            List.of("tree", "learn-tree", "lp", "core"));

    @Test
    void everyScheduleProvesTheOptimum() {
        Statistics statistics = Statistics.NONE;
        int losses = 0;
        for (int seed = 0; seed < SCHEDULES; seed++) {
            Model model = seed % 5 == 0 ? Puzzles.golomb(8) : PlanningModels.jobShop(10, 8, seed);
            Settings settings = Settings.DEFAULT.withFree(true).withSeed(seed);
            Settings alone = settings.withPortfolio(List.of("learn"));
            SolveResult expected = ProofStudy.run(
                            new RealProblem(model, alone, CLOCK), 1, 1, seed, Long.MAX_VALUE / 2, Long.MAX_VALUE / 2)
                    .result();

            FaultSchedule schedule = schedule(model, settings.withPortfolio(PORTFOLIOS.get(seed % PORTFOLIOS.size())));
            SolveResult result = schedule.run();
            assertEquals(SolveStatus.OPTIMAL, result.status(), "seed " + seed);
            assertEquals(expected.progress().objective(), result.progress().objective(), "seed " + seed);
            statistics = statistics.plus(result.progress().statistics());
            losses += schedule.events().stream().anyMatch(event -> event.kind() == SolveEvent.Kind.LOST) ? 1 : 0;
        }
        assertTrue(losses > SCHEDULES / 10, "the schedules are too tame");
        assertTrue(statistics.total(Counter.CLAUSES_IMPORTED) > 20L * SCHEDULES, "too few clauses were shared");
    }

    @Test
    void everyScheduleCountsExactlyWithLearning() {
        for (int seed = 0; seed < SCHEDULES / 3; seed++) {
            Settings settings = Settings.DEFAULT.withGoal(Goal.COUNT).withPortfolio(List.of("learn-tree", "tree"));
            SolveResult result =
                    schedule(Puzzles.queens(9), settings.withSeed(seed)).run();
            assertEquals(SolveStatus.ALL_SOLUTIONS, result.status(), "seed " + seed);
            assertEquals(352, result.progress().solutions(), "seed " + seed);
        }
    }

    private static FaultSchedule schedule(Model model, Settings settings) {
        SplittableRandom random = new SplittableRandom(settings.seed());
        RealProblem problem = new RealProblem(model, settings, CLOCK);
        return new FaultSchedule(
                new Scenario(problem, settings.goal(), 0, COSTS, 0.1 * random.nextDouble(), Function::identity),
                random);
    }
}
