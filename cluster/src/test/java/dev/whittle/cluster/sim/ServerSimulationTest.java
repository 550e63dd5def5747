package dev.whittle.cluster.sim;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.cluster.delivery.Channel;
import dev.whittle.cluster.executor.ExecutorReport;
import dev.whittle.cluster.executor.MachineReport;
import dev.whittle.cluster.server.JobOutcome;
import dev.whittle.cluster.server.JobTicket;
import dev.whittle.cluster.server.Server;
import dev.whittle.cluster.server.ServerStatus;
import dev.whittle.engine.work.Goal;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class ServerSimulationTest {
    private static final int SCHEDULES = Integer.getInteger("schedules", 40);
    private static final int ANY = JobTicket.NO_LIMIT;
    private static final Tree LONG = new Tree(1, 1_000_000, 1);

    private final ServerSimulation cluster = new ServerSimulation(new SplittableRandom(1));

    @Test
    void everyJobGetsItsExactAnswerWhileSharesChangeAndFaultsStrike() {
        int resizes = 0;
        int suspensions = 0;
        for (int seed = 0; seed < SCHEDULES; seed++) {
            ServerSimulation simulation = new ServerSimulation(new SplittableRandom(seed));
            try {
                runSchedule(simulation);
            } catch (AssertionError | RuntimeException failure) {
                throw new AssertionError("seed " + seed, failure);
            }
            resizes += simulation.resizes;
            suspensions += simulation.suspensions;
        }
        assertTrue(resizes > SCHEDULES && suspensions > SCHEDULES / 2, "too tame: " + resizes + ", " + suspensions);
    }

    @Test
    void sharesFollowPrioritiesLimitsAndMachinesWithinASecond() {
        cluster.startServer(4);
        SimulatedHost worker = cluster.addWorker(8);
        SimulatedJob first = cluster.submit(LONG, Goal.COUNT, 1, ANY);
        assertSharesSoon(Map.of(first, 12));
        SimulatedJob urgent = cluster.submit(LONG, Goal.COUNT, 3, ANY);
        assertSharesSoon(Map.of(first, 3, urgent, 9));
        SimulatedJob capped = cluster.submit(LONG, Goal.COUNT, 100, 4);
        assertSharesSoon(Map.of(first, 2, urgent, 6, capped, 4));
        cluster.addWorker(4);
        assertSharesSoon(Map.of(first, 3, urgent, 9, capped, 4));
        worker.report(new MachineReport.Draining());
        assertSharesSoon(Map.of(first, 1, urgent, 3, capped, 4));
        assertFalse(cluster.hosts.contains(worker), "a worker that drains is let go");
        cluster.server.cancel(urgent.id, cluster.timeline.now());
        assertSharesSoon(Map.of(first, 4, urgent, 0, capped, 4));
        assertEquals(Map.of(urgent.id, new JobOutcome.Cancelled()), cluster.outcomes);
    }

    @Test
    void aSmallJobPassesAFullQueueAndDisturbsNoShare() {
        cluster.startServer(2);
        for (int job = 0; job < 6; job++) {
            cluster.submit(LONG, Goal.COUNT, 5, ANY);
        }
        cluster.runFor(10 * Timeline.SECOND);
        ServerStatus before = cluster.server.status();
        assertEquals(Set.of("job-0", "job-1"), before.shares().keySet());
        int disturbances = cluster.resizes + cluster.suspensions;

        SimulatedJob small = cluster.submit(new Tree(2, 5, 1), Goal.ALL, 1, ANY);
        cluster.runFor(Timeline.SECOND);

        small.assertExactAnswer();
        assertEquals(before, cluster.server.status());
        assertEquals(disturbances, cluster.resizes + cluster.suspensions);
    }

    @Test
    void aSmallJobPassesABurstOfLongOnesThatWaitForTheirHeadStart() {
        cluster.startServer(2);
        for (int job = 0; job < 50; job++) {
            cluster.submit(LONG, Goal.COUNT, 5, ANY);
        }
        for (int job = 0; job < 3; job++) {
            cluster.runFor(3_300 * Timeline.MILLI);
            SimulatedJob small = cluster.submit(new Tree(2, 5, 1), Goal.ALL, 1, ANY);
            cluster.runFor(Timeline.SECOND);
            assertInstanceOf(JobOutcome.Solved.class, cluster.outcomes.get(small.id));
            assertTrue(cluster.server.status().shares().size() <= 5, cluster.server.status()::toString);
        }
    }

    @Test
    void aWorkerOnWhichNoProcessStartsFailsNoJob() {
        cluster.startServer(1);
        cluster.addWorker(4).defect = id -> new MachineReport.Crashed(id, "its process could not start");
        SimulatedJob job = cluster.submit(new Tree(1, 500, 1), Goal.ALL, 1, ANY);
        cluster.runUntil(cluster::allHaveEnded);
        assertInstanceOf(JobOutcome.Solved.class, cluster.outcomes.get(job.id));
        job.assertExactAnswer();
    }

    @Test
    void aJobThatCrashesEverywhereFails() {
        cluster.startServer(0);
        cluster.addWorker(4).defect = id -> new MachineReport.Crashed(id, "it was killed");
        SimulatedJob job = cluster.submit(LONG, Goal.COUNT, 1, ANY);
        cluster.runUntil(cluster::allHaveEnded);
        assertEquals(
                new JobOutcome.Failed("the job failed on worker-0, as it crashed 3 times; the last time it was killed"),
                cluster.outcomes.get(job.id));
    }

    @Test
    void aJobThatOnlyAWorkerFitsWaitsForItAfterARestart() {
        cluster.startServer(0);
        cluster.addWorker(1);
        SimulatedJob job = cluster.submit(new Tree(1, 500, 1), Goal.ALL, 1, ANY);
        cluster.runFor(2 * Timeline.SECOND);
        cluster.startServer(1);
        cluster.hosts.get(0).defect = id -> new MachineReport.Forward(id, new ExecutorReport.Failed("out of memory"));
        cluster.runFor(Channel.PATIENCE + 5 * Timeline.SECOND);
        cluster.addWorker(1);
        cluster.runUntil(cluster::allHaveEnded);
        assertInstanceOf(JobOutcome.Solved.class, cluster.outcomes.get(job.id));
        job.assertExactAnswer();
    }

    @Test
    void aJobIsNotBlamedForBeingPreemptedWhileItReadsItsModel() {
        cluster.startServer(1);
        SimulatedJob large = cluster.submit(new Tree(1, 50, 1), Goal.ALL, 1, ANY);
        large.reading = true;
        for (int preemptions = 0; preemptions < 4; preemptions++) {
            cluster.runFor(2 * Timeline.SECOND);
            SimulatedJob urgent = cluster.submit(LONG, Goal.COUNT, 2, ANY);
            cluster.runFor(12 * Timeline.SECOND);
            large.reading = preemptions < 3;
            cluster.server.cancel(urgent.id, cluster.timeline.now());
        }
        cluster.runUntil(cluster::allHaveEnded);
        assertInstanceOf(JobOutcome.Solved.class, cluster.outcomes.get(large.id));
    }

    @Test
    void aCampaignThatNoMachineCanRunLeavesItsShareToTheOthers() {
        cluster.startServer(4);
        for (int run = 0; run < 4; run++) {
            cluster.submitTask("missing", 1, 5);
            cluster.submitTask(1, 5);
        }
        cluster.runFor(Timeline.SECOND);
        assertEquals(4, cluster.server.status().shares().size());
        assertEquals(8, cluster.server.status().demand());
    }

    @Test
    void aHigherPriorityTakesThePlaceOfALowerOneWhichResumesAfterIt() {
        cluster.startServer(1);
        SimulatedJob low = cluster.submit(new Tree(1, 500, 1), Goal.ALL, 1, ANY);
        cluster.runFor(2 * Timeline.SECOND);
        SimulatedJob high = cluster.submit(new Tree(2, 500, 1), Goal.ALL, 2, ANY);
        assertSharesSoon(Map.of(low, 0, high, 1));
        cluster.runUntil(cluster::allHaveEnded);
        assertEquals(List.of(high.id, low.id), List.copyOf(cluster.outcomes.keySet()));
        low.assertExactAnswer();
    }

    @Test
    void aJobThatFitsNoMachineFailsAlone() {
        cluster.startServer(1);
        cluster.addWorker(2);
        SimulatedJob sound = cluster.submit(new Tree(1, 500, 1), Goal.COUNT, 1, ANY);
        SimulatedJob poisoned = cluster.submit(LONG, Goal.COUNT, 1, ANY);
        poisoned.poisoned = true;
        cluster.runUntil(cluster::allHaveEnded);
        sound.assertExactAnswer();
        assertTrue(cluster.outcomes.get(poisoned.id).toString().contains("as it ran out of memory"));
    }

    @Test
    void aCampaignAndASolveShareTheClusterEvenIfEachRunTakesAllOfIt() {
        cluster.startServer(2);
        SimulatedJob solve = cluster.submit(new Tree(1, 1_000, 1), Goal.COUNT, 1, ANY);
        for (int run = 0; run < 10; run++) {
            cluster.submitTask(2, 5);
        }
        cluster.runUntil(cluster::allHaveEnded);
        int place = List.copyOf(cluster.outcomes.keySet()).indexOf(solve.id);
        assertTrue(place > 0 && place < 6, "the solve ended after " + place + " runs");
        solve.assertExactAnswer();
    }

    private void assertSharesSoon(Map<SimulatedJob, Integer> expected) {
        cluster.runFor(Timeline.SECOND);
        expected.forEach((job, threads) -> assertEquals(threads, cluster.threadsOf(job), job.id));
    }

    private static void runSchedule(ServerSimulation simulation) {
        SplittableRandom random = simulation.random;
        restart(simulation);
        int[] crashesLeft = {2};
        for (int happenings = 5 + random.nextInt(25); happenings > 0; happenings--) {
            simulation.timeline.after(random.nextLong(20 * Timeline.SECOND), () -> strike(simulation, crashesLeft));
        }
        simulation.runFor(20 * Timeline.SECOND);
        simulation.addWorker(2);
        simulation.runUntil(simulation::allHaveEnded);
        simulation.runFor(Channel.PATIENCE);
        simulation.outcomes.forEach((id, outcome) -> {
            SimulatedJob job = simulation.jobs.get(id);
            if (job == null) {
                assertTrue(
                        outcome instanceof JobOutcome.TaskDone
                                || outcome.toString().contains("was lost"),
                        id + ": " + outcome);
            } else if (job.poisoned) {
                assertInstanceOf(JobOutcome.Failed.class, outcome, id);
            } else {
                assertInstanceOf(JobOutcome.Solved.class, outcome, () -> id + ": " + outcome);
                job.assertExactAnswer();
            }
        });
        assertTrue(simulation.hosts.stream().allMatch(SimulatedHost::isEmpty), "an executor was never given back");
    }

    /** No job is to blame for a killed executor, but three of them would end it. */
    private static void strike(ServerSimulation simulation, int[] crashesLeft) {
        SplittableRandom random = simulation.random;
        SimulatedHost victim = simulation.hosts.get(random.nextInt(simulation.hosts.size()));
        boolean isWorker = !victim.name.equals(Server.HOME);
        int choice = random.nextInt(14);
        if (choice < 6) {
            Tree tree = new Tree(random.nextLong(), 1 + random.nextInt(1_500), 1 + random.nextInt(6));
            Goal goal = Goal.values()[random.nextInt(Goal.values().length)];
            int threads = random.nextBoolean() ? ANY : 1 + random.nextInt(3);
            simulation.submit(tree, goal, 1 + random.nextInt(3), threads).poisoned = random.nextInt(15) == 0;
        } else if (choice == 6) {
            simulation.submitTask(1 + random.nextInt(2), 1 + random.nextInt(4));
        } else if (choice == 7 && isWorker) {
            victim.kill();
        } else if (choice == 8 && isWorker) {
            victim.report(new MachineReport.Draining());
        } else if (choice <= 10 && crashesLeft[0]-- > 0) {
            victim.crashAnExecutor();
        } else if (choice == 11) {
            restart(simulation);
        } else {
            simulation.addWorker(1 + random.nextInt(4));
        }
    }

    private static void restart(ServerSimulation simulation) {
        simulation.startServer(simulation.random.nextInt(3));
        for (int workers = simulation.random.nextInt(3); workers > 0; workers--) {
            simulation.addWorker(1 + simulation.random.nextInt(4));
        }
    }
}
