package dev.whittle.cluster.sim;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.cluster.job.Progress;
import dev.whittle.cluster.job.SolveEvent;
import dev.whittle.cluster.protocol.WorkReport;
import dev.whittle.engine.work.Counter;
import dev.whittle.engine.work.Exports;
import dev.whittle.engine.work.Frontier;
import dev.whittle.engine.work.Goal;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FaultSimulationTest {
    private static final int SCHEDULES = Integer.getInteger("schedules", 750);

    @Test
    void everyScheduleOfFaultsGivesTheExactAnswer() {
        Map<SolveEvent.Kind, Integer> seen = new EnumMap<>(SolveEvent.Kind.class);
        for (int seed = 0; seed < SCHEDULES; seed++) {
            try {
                new FaultSchedule(seed, Function::identity)
                        .runAndCheck()
                        .forEach(event -> seen.merge(event.kind(), 1, Integer::sum));
            } catch (AssertionError | RuntimeException failure) {
                throw new AssertionError("seed " + seed, failure);
            }
        }
        for (SolveEvent.Kind kind : List.of(
                SolveEvent.Kind.HANDED_OVER,
                SolveEvent.Kind.LINKED,
                SolveEvent.Kind.LOST,
                SolveEvent.Kind.LEFT,
                SolveEvent.Kind.NODE_FAILED)) {
            assertTrue(seen.getOrDefault(kind, 0) > SCHEDULES / 20, "the schedules are too tame: " + seen);
        }
        assertTrue(
                seen.getOrDefault(SolveEvent.Kind.RESUMED, 0) <= SCHEDULES / 10_000, "too many jobs failed: " + seen);
    }

    /** The frontier lags one report behind the count, which does no harm until the worker is lost. */
    @Test
    void catchesACountThatRunsAheadOfItsFrontier() {
        assertCaught(() -> {
            AtomicReference<WorkReport> previous = new AtomicReference<>();
            return report -> {
                WorkReport before = previous.getAndSet(report);
                boolean routine = before != null
                        && report.purpose() instanceof WorkReport.Update
                        && !report.frontiers().isEmpty()
                        && before.assignmentsSeen() == report.assignmentsSeen();
                return routine ? with(report, report.exports(), before.frontiers()) : report;
            };
        });
    }

    /** Exports wait until the worker runs dry, which does no harm until it is lost. */
    @Test
    void catchesAFrontierThatRunsAheadOfItsCount() {
        assertCaught(() -> {
            AtomicLong owed = new AtomicLong();
            return report -> {
                Exports found = report.exports();
                owed.addAndGet(found.count());
                long count = report.frontiers().isEmpty() || report.purpose() instanceof WorkReport.Stopped
                        ? owed.getAndSet(0)
                        : 0;
                Exports late = new Exports(
                        found.solutions(), count, found.bound(), found.boundMember(), found.nogoods(), found.proved());
                return with(report, late, report.frontiers());
            };
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"killed", "mute", "deaf"})
    void theWorkOfALostWorkerIsQueuedAgainWellWithinFifteenSeconds(String fate) {
        Simulation simulation = countingCluster(2, 2, false);
        simulation.runUntil(() -> simulation.timeline.now() > 3 * Timeline.SECOND);
        long lostAt = simulation.timeline.now();
        for (RemoteNode worker : simulation.workers) {
            if (fate.equals("killed")) {
                worker.host.kill();
            } else {
                worker.cutOff(fate.equals("mute"), fate.equals("deaf"), 60 * Timeline.SECOND);
            }
        }

        simulation.runUntil(() -> simulation.losses().size() == 2);

        long delay = simulation.timeline.now() - lostAt;
        assertTrue(delay < 11 * Timeline.SECOND, delay + " ns");
        assertEquals(10_000, simulation.finish().progress().solutions());
    }

    @ParameterizedTest
    @ValueSource(strings = {"high load", "earlier pause"})
    void aWorkerOnABusyMachineIsNotEvictedForALongPause(String sign) {
        Simulation simulation = countingCluster(1, 1, false);
        RemoteNode worker = simulation.workers.get(0);
        if (sign.equals("high load")) {
            worker.noteLoad(57 / 2.0);
        } else {
            worker.host.freeze(4 * Timeline.SECOND);
        }
        simulation.runUntil(() -> simulation.timeline.now() > 8 * Timeline.SECOND);
        worker.host.freeze(25 * Timeline.SECOND);
        assertEquals(10_000, simulation.finish().progress().solutions());
        assertEquals(List.of(), simulation.losses());
    }

    @ParameterizedTest
    @ValueSource(strings = {"well", "firewalled", "killed", "leaves", "cut off"})
    void aChildKeepsWorkingWhateverBecomesOfItsParent(String fate) {
        Simulation simulation = countingCluster(2, 1, fate.equals("firewalled"));
        RemoteNode parent = simulation.workers.get(0);
        simulation.runUntil(() -> simulation.timeline.now() > 3 * Timeline.SECOND);
        switch (fate) {
            case "killed" -> parent.host.kill();
            case "leaves" -> parent.leave();
            case "cut off" -> simulation.workers.get(1).cutOffFromParent(true, true, 600 * Timeline.SECOND);
            default -> {}
        }
        Progress progress = simulation.finish().progress();
        assertEquals(10_000, progress.solutions());
        assertTrue(progress.nodes().get(2).statistics().total(Counter.NODES) > 2_000, "the child has done too little");
        long moves = simulation.events.stream()
                .filter(event -> event.kind() == SolveEvent.Kind.LINKED)
                .count();
        assertEquals(fate.equals("well") ? 0 : 1, moves);
    }

    private static Simulation countingCluster(int workers, int directNodes, boolean firewalled) {
        Costs costs = new Costs(10 * Timeline.MILLI, 0, Timeline.MILLI, 0, 0, 40);
        Scenario scenario = new Scenario(new Tree(1, 10_000, 1), Goal.COUNT, workers, costs, 0, Function::identity);
        Simulation simulation = new Simulation(scenario, new SplittableRandom(1));
        simulation.directNodes = directNodes;
        simulation.startCoordinator(1);
        for (int worker = 0; worker < workers; worker++) {
            simulation.addWorker(1);
            simulation.workers.get(worker).firewalled = firewalled;
        }
        return simulation;
    }

    private static void assertCaught(Supplier<Function<WorkReport, WorkReport>> flaw) {
        AssertionError caught = assertThrows(AssertionError.class, () -> {
            for (int seed = 0; seed < 200; seed++) {
                new FaultSchedule(seed, flaw).runAndCheck();
            }
        });
        String message = caught.getMessage();
        assertTrue(message.matches("(?s)expected: <(\\[?\\d|ALL_SOLUTIONS).*"), "not a wrong answer: " + message);
    }

    private static WorkReport with(WorkReport report, Exports exports, List<Frontier> frontiers) {
        return new WorkReport(
                report.purpose(),
                report.number(),
                report.assignmentsSeen(),
                report.importsSeen(),
                exports,
                frontiers,
                report.busyWorkers(),
                report.statistics(),
                report.knowledge(),
                report.children());
    }
}
