package dev.whittle.cluster;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.cluster.job.Checkpointing;
import dev.whittle.cluster.job.Ending;
import dev.whittle.cluster.job.Options;
import dev.whittle.cluster.job.Progress;
import dev.whittle.cluster.job.RefusedException;
import dev.whittle.cluster.job.SolveEvent;
import dev.whittle.cluster.job.SolveResult;
import dev.whittle.cluster.job.SolveStatus;
import dev.whittle.cluster.testkit.Background;
import dev.whittle.cluster.testkit.Child;
import dev.whittle.cluster.testkit.Recorder;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.Reductions;
import dev.whittle.engine.solve.JobPresolver;
import dev.whittle.engine.testkit.BruteForce;
import dev.whittle.engine.testkit.PlanningModels;
import dev.whittle.engine.testkit.Puzzles;
import dev.whittle.engine.testkit.RandomModels;
import dev.whittle.engine.testkit.StructuredModels;
import dev.whittle.engine.work.Counter;
import dev.whittle.engine.work.Elimination;
import dev.whittle.engine.work.Goal;
import dev.whittle.engine.work.Nogood;
import dev.whittle.engine.work.Settings;
import dev.whittle.engine.work.Solution;
import dev.whittle.serialization.ModelWriter;
import dev.whittle.serialization.Wire;
import dev.whittle.serialization.checkpoint.CheckpointFile;
import dev.whittle.serialization.checkpoint.SearchProgress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class ResumeTest {
    private final Recorder recorder = new Recorder();

    @TempDir
    Path directory;

    @Test
    void aChainOfRunsOnChangingThreadsListsEachSolutionOnce() {
        SolveResult result = null;
        for (int run = 1; run <= 8; run++) {
            result = recorder.solve(
                    Puzzles.queens(10), Recorder.ALL, saving(1 + run % 3).withSolutionLimit(100L * run));
            recorder.assertEachOnce(Math.min(724, 100 * run));
        }
        assertEquals(SolveStatus.ALL_SOLUTIONS, result.status());
        assertEquals(724, result.progress().solutions());
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aResumedProofStartsFromItsClausesAndUnderAnotherPresolveFromThoseOnTheUsersVariables(boolean presolve)
            throws IOException {
        Model model = PlanningModels.jobShop(11, 8, 1);
        Settings settings = Settings.DEFAULT.withFree(true).withPortfolio(List.of("learn"));
        Progress whole =
                recorder.solve(model, settings, Options.DEFAULT.withThreads(1)).progress();
        Options options = saving(1);
        recorder.solve(model, settings, options.withSolutionLimit(whole.solutions() - 1));
        List<Nogood> saved = CheckpointFile.read(options.checkpointing().file())
                .progress()
                .knowledge()
                .nogoods();
        long onTheUsers = saved.stream().filter(Nogood::fitsAnyNetwork).count();
        assertTrue(onTheUsers > 0 && onTheUsers < saved.size(), "no clause names an order of tasks");

        SolveResult resumed = recorder.solve(model, settings.withPresolve(presolve), options);
        assertEquals(SolveStatus.OPTIMAL, resumed.status());
        assertEquals(whole.objective(), resumed.progress().objective());
        assertEquals(
                presolve ? saved.size() : onTheUsers,
                resumed.progress().statistics().total(Counter.CLAUSES_RESTORED));
    }

    @Test
    void randomModelsResumeUnderOtherSearchSettings() throws IOException {
        List<String> modes = List.of("off", "adaptive", "fixpoint:1");
        for (int seed = 0; seed < 40; seed++) {
            Model model = RandomModels.optimization(seed);
            Goal goal = seed % 2 == 0 ? Goal.ALL : Goal.BEST;
            Recorder chain = new Recorder();
            SolveResult result;
            int run = 0;
            do {
                Settings settings = Settings.DEFAULT
                        .withGoal(goal)
                        .withFree((seed / 2 + run) % 2 == 0)
                        .withPresolve((seed / 4 + run) % 2 == 0)
                        .withElimination(Elimination.parse(modes.get((seed + run) % modes.size())));
                result = chain.solve(model, settings, saving(1 + run % 2).withSolutionLimit(1L << (2 * run++)));
            } while (result.ending() == Ending.SOLUTION_LIMIT);
            Files.delete(file());

            assertEquals(Ending.FINISHED, result.ending(), "seed " + seed);
            if (goal == Goal.BEST) {
                assertEquals(BruteForce.optimum(model), result.progress().objective(), "seed " + seed);
            } else {
                assertEquals(BruteForce.outputs(model).size(), chain.solutions.size(), "seed " + seed);
            }
        }
    }

    @Test
    void theStoredReductionsHoldWhateverTheSettingsOfAResumedRun() throws IOException {
        int reduced = 0;
        for (int seed = 0; seed < 42; seed++) {
            Model model = StructuredModels.of(seed);
            if (model.objective() == null) {
                continue;
            }
            Settings plain = Settings.DEFAULT.withPortfolio(List.of("tree")).withPresolve(false);
            Settings first = plain.withPresolve(seed % 3 > 0);
            Reductions chosen = JobPresolver.choosing(model, first).reductions();
            reduced += chosen.isEmpty() ? 0 : 1;
            SolveResult result = new Recorder().solve(model, first, saving(1).withSolutionLimit(1));
            for (int run = 1; result.ending() == Ending.SOLUTION_LIMIT; run++) {
                Settings settings = plain.withPresolve(first.presolve() == (run % 2 == 0));
                try (Solve solve = new Solve(model, settings, saving(1).withSolutionLimit(1L << run), new Recorder())) {
                    result = solve.run();
                    solve.problem()
                            .ifPresent(problem -> assertSameReductions(
                                    chosen, problem.presolved().reductions()));
                }
            }
            assertSameReductions(chosen, CheckpointFile.read(file()).job().reductions());
            Files.delete(file());

            SolveResult unreduced = new Recorder().solve(model, plain, Options.DEFAULT);
            assertEquals(unreduced.status(), result.status(), "seed " + seed);
            assertEquals(unreduced.progress().objective(), result.progress().objective(), "seed " + seed);
        }
        assertTrue(reduced >= 5, reduced + " models had reductions");
    }

    @Test
    void aCountSurvivesManyTimeLimits() {
        SolveResult result;
        int runs = 0;
        do {
            Options options = saving(1 + runs % 3).withTimeLimit(Duration.ofMillis(20L * runs++));
            result = recorder.solve(Puzzles.queens(11), Recorder.COUNT, options);
        } while (result.ending() == Ending.TIME_LIMIT);

        assertTrue(runs > 1);
        assertEquals(SolveStatus.ALL_SOLUTIONS, result.status());
        assertEquals(2_680, result.progress().solutions());
    }

    @Test
    void aResumedOptimizationRepeatsItsIncumbentAndGoesOnToTheOptimum() {
        SolveResult stopped =
                recorder.solve(Puzzles.golomb(8), Settings.DEFAULT, saving(2).withSolutionLimit(2));
        assertEquals(SolveStatus.SATISFIED, stopped.status());

        for (int run = 0; run < 2; run++) {
            Recorder resumed = new Recorder();
            SolveResult result = resumed.solve(Puzzles.golomb(8), Settings.DEFAULT, saving(1));
            assertEquals(SolveStatus.OPTIMAL, result.status());
            assertEquals(OptionalLong.of(34), result.progress().objective());
            assertFalse(resumed.solutions.isEmpty());
        }
    }

    @Test
    void afterAKillOnlyWhatWasPrintedSinceTheCheckpointIsPrintedAgain() throws IOException {
        List<String> printed;
        try (Child coordinator = new Child(Child.CLASS_PATH, List.of(), "enumerate", 12, file())) {
            // Its output fills the pipe long before the end, so it cannot finish unread.
            coordinator.awaitLine("[");
            coordinator.awaitLine("CHECKPOINT_SAVED");
            coordinator.awaitLine("[");
            assertThrows(RefusedException.class, () -> recorder.solve(Puzzles.queens(12), Recorder.ALL, saving(1)));
            coordinator.signal("KILL");
            printed = coordinator.allLines().stream()
                    .filter(line -> line.startsWith("["))
                    .toList();
        }
        int saved = (int) CheckpointFile.read(file()).progress().solutionCount();

        SolveResult result = recorder.solve(Puzzles.queens(12), Recorder.ALL, saving(3));

        assertTrue(saved > 0 && saved < 14_200, saved + " solutions were saved");
        assertEquals(SolveStatus.ALL_SOLUTIONS, result.status());
        Set<String> all = new HashSet<>(printed.subList(0, saved));
        recorder.solutions.forEach(solution -> assertTrue(all.add(solution.toString())));
        assertEquals(14_200, all.size());
    }

    @Test
    void givesBackTheModelAndTheAttachments() {
        List<String> digests = List.of("model", "data");
        assertEquals(Optional.empty(), SavedJob.read(file(), digests));
        Checkpointing how =
                new Checkpointing(file(), Duration.ofHours(1), digests, Map.of("output", new byte[] {4, 2}));
        recorder.solve(
                Puzzles.queens(8),
                Recorder.ALL,
                Options.DEFAULT.withCheckpointing(how).withSolutionLimit(10));

        SavedJob saved = SavedJob.read(file(), digests).orElseThrow();
        assertArrayEquals(new byte[] {4, 2}, saved.attachments().get("output"));
        recorder.solve(saved.model(), Recorder.ALL, Options.DEFAULT.withCheckpointing(how));
        recorder.assertEachOnce(92);
        assertThrows(RefusedException.class, () -> SavedJob.read(file(), List.of("model", "other data")));
    }

    @Test
    void refusesAnotherModelAnotherGoalAndDamageAndLeavesTheFileAlone() throws IOException {
        recorder.solve(Puzzles.queens(8), Recorder.COUNT, saving(1));
        assertRefused(Puzzles.queens(9), Recorder.COUNT, "another model");
        assertRefused(Puzzles.queens(8), Recorder.ALL, "counting");

        byte[] bytes = Files.readAllBytes(file());
        bytes[bytes.length / 2] ^= 1;
        Files.write(file(), bytes);
        assertRefused(Puzzles.queens(8), Recorder.COUNT, "damaged");
    }

    @Test
    void aFailureToSaveOnlyWarns() throws IOException {
        Path folder = Files.createDirectory(directory.resolve("volume"));
        Recorder vandal = new Recorder() {
            @Override
            public void event(SolveEvent event) {
                super.event(event);
                if (event.kind() == SolveEvent.Kind.COMPILED) {
                    assertTrue(folder.toFile()
                            .renameTo(directory.resolve("unmounted").toFile()));
                }
            }
        };
        Options options =
                Options.DEFAULT.withCheckpointing(Checkpointing.to(folder.resolve("file"), Duration.ofHours(1)));

        assertEquals(
                92,
                vandal.solve(Puzzles.queens(8), Recorder.COUNT, options)
                        .progress()
                        .solutions());
        assertFalse(vandal.messages(SolveEvent.Kind.CHECKPOINT_FAILED).isEmpty());
        assertThrows(RefusedException.class, () -> recorder.solve(Puzzles.queens(8), Recorder.COUNT, options));
    }

    @Test
    void aSecondSolveOnTheSameFileIsRefusedUntilTheFirstHasEnded() throws Exception {
        try (Solve first = new Solve(Puzzles.queens(30), Recorder.COUNT, saving(1), recorder)) {
            CompletableFuture<SolveResult> running = Background.call(first::run);
            Background.await(() -> Files.exists(file()));
            assertRefused(Puzzles.queens(30), Recorder.COUNT, "in use by another solve");
            Path link = Files.createSymbolicLink(directory.resolve("link"), file());
            try (Child other = new Child(Child.CLASS_PATH, List.of(), "enumerate", 30, link)) {
                assertTrue(other.awaitLine("Exception").contains("in use by another solve"));
            }
            first.cancel();
            running.join();
        }
        Options brief = saving(1).withTimeLimit(Duration.ZERO);
        assertEquals(
                Ending.TIME_LIMIT,
                recorder.solve(Puzzles.queens(30), Recorder.COUNT, brief).ending());
        try (Stream<Path> left = Files.list(directory)) {
            assertEquals(
                    Set.of("checkpoint", "link"),
                    left.map(path -> path.getFileName().toString()).collect(Collectors.toSet()));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aCoordinatorThatRunsOutOfMemorySavesALastCheckpoint(boolean underActors) throws IOException {
        Recorder exhausted = new Recorder() {
            @Override
            public void solutions(List<Solution> found) {
                super.solutions(found);
                if (!underActors
                        || Stream.of(new Throwable().getStackTrace())
                                .anyMatch(frame -> frame.getClassName().startsWith("akka."))) {
                    throw new OutOfMemoryError();
                }
            }
        };
        SolveResult result = exhausted.solve(Puzzles.golomb(16), Settings.DEFAULT, saving(underActors ? 2 : 1));
        assertEquals("the search ran out of memory", result.failure().getMessage());
        SearchProgress saved = CheckpointFile.read(file()).progress();
        assertArrayEquals(
                result.progress().incumbent().values(), saved.incumbent().values());
        assertFalse(saved.frontiers().isEmpty());
    }

    private Path file() {
        return directory.resolve("checkpoint");
    }

    private Options saving(int threads) {
        return Options.DEFAULT
                .withThreads(threads)
                .withHeadStart(Duration.ZERO)
                .withCheckpointing(Checkpointing.to(file(), Duration.ofHours(1)));
    }

    private void assertRefused(Model model, Settings settings, String reason) throws IOException {
        byte[] before = Files.readAllBytes(file());
        String message = assertThrows(RefusedException.class, () -> recorder.solve(model, settings, saving(1)))
                .getMessage();
        assertTrue(message.contains(reason) && message.contains(file().toString()), message);
        assertArrayEquals(before, Files.readAllBytes(file()));
    }

    private static void assertSameReductions(Reductions expected, Reductions actual) {
        assertArrayEquals(
                Wire.encode(out -> ModelWriter.writeReductions(out, expected)),
                Wire.encode(out -> ModelWriter.writeReductions(out, actual)));
    }
}
