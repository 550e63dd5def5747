package dev.whittle.cluster.sim;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.whittle.cluster.coordinator.NodeTree;
import dev.whittle.cluster.delivery.Channel;
import dev.whittle.cluster.job.Ending;
import dev.whittle.cluster.job.SolveEvent;
import dev.whittle.cluster.job.SolveResult;
import dev.whittle.cluster.job.SolveStatus;
import dev.whittle.cluster.protocol.WorkReport;
import dev.whittle.engine.work.Goal;
import dev.whittle.engine.work.Solution;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Supplier;

/** A solve with random faults, all from one seed. */
final class FaultSchedule {
    private static final Costs COSTS = new Costs(60 * Timeline.MILLI, Timeline.MILLI, Timeline.MILLI, 0, 0, 40);

    private final SplittableRandom random;
    private final Scenario scenario;
    private final Simulation simulation;

    FaultSchedule(long seed, Supplier<Function<WorkReport, WorkReport>> flaw) {
        random = new SplittableRandom(seed);
        int rarity = random.nextInt(10) == 0 ? 2_000 : 1 + random.nextInt(6);
        Tree tree = new Tree(seed, 1 + random.nextInt(1_500), rarity);
        Goal goal = Goal.values()[random.nextInt(Goal.values().length)];
        scenario = new Scenario(tree, goal, 0, COSTS, 0.001 + 0.25 * random.nextDouble() * random.nextInt(2), flaw);
        simulation = new Simulation(scenario, random);
    }

    FaultSchedule(Scenario scenario, SplittableRandom random) {
        this.scenario = scenario;
        this.random = random;
        simulation = new Simulation(scenario, random);
    }

    /** Returns the events of a run on a tree whose answer was right. */
    List<SolveEvent> runAndCheck() {
        check(scenario, run(), simulation.printed);
        return events();
    }

    List<SolveEvent> events() {
        return simulation.events;
    }

    SolveResult run() {
        startCluster();
        for (int faults = random.nextInt(12); faults > 0; faults--) {
            simulation.timeline.after(random.nextLong(15 * Timeline.SECOND), this::strike);
        }
        simulation.timeline.every(1 + random.nextLong(5 * Timeline.SECOND) + Channel.TICK, () -> {
            simulation.saveCheckpoint();
            simulation.coordinator.requestKnowledge();
            return true;
        });
        SolveResult result = simulation.finish();
        // Faults can hit one region three times by chance. That ends the job, and a user would resume it.
        if (result.ending() == Ending.FAILED) {
            simulation.event(
                    new SolveEvent(SolveEvent.Kind.RESUMED, SolveEvent.COORDINATOR, String.valueOf(result.failure())));
            simulation.saveCheckpoint();
            startCluster();
            result = simulation.finish();
        }
        return result;
    }

    private void startCluster() {
        simulation.directNodes = random.nextBoolean() ? 1 : NodeTree.DIRECT_NODES;
        simulation.startCoordinator(1 + random.nextInt(2));
        for (int workers = 1 + random.nextInt(5); workers > 0; workers--) {
            simulation.addWorker(1 + random.nextInt(3));
        }
    }

    private void strike() {
        RemoteNode victim = simulation.workers.get(random.nextInt(simulation.workers.size()));

        long duration = random.nextLong(2 * Channel.PATIENCE);
        List<Runnable> faults = List.of(
                victim.host::kill,
                () -> victim.host.freeze(duration),
                victim::throwInThread,
                victim::leave,
                () -> victim.cutOffFromParent(duration % 3 != 0, duration % 3 != 1, duration),
                () -> victim.firewalled = true,
                () -> victim.cutOff(true, true, duration),
                () -> victim.cutOff(duration % 2 == 0, duration % 2 != 0, duration),
                victim::evict,
                victim::repeatOldReport,
                () -> simulation.addWorker(1 + random.nextInt(3)),
                () -> simulation.workers.forEach(worker -> worker.host.kill()),
                this::startCluster);
        faults.get(random.nextInt(faults.size())).run();
    }

    static void check(Scenario scenario, SolveResult result, List<Solution> solutions) {
        assertEquals(Ending.FINISHED, result.ending(), () -> String.valueOf(result.failure()));
        List<Long> expected = scenario.tree().solutions();
        SolveStatus solved = scenario.goal() == Goal.BEST ? SolveStatus.OPTIMAL : SolveStatus.ALL_SOLUTIONS;
        assertEquals(expected.isEmpty() ? SolveStatus.UNSATISFIABLE : solved, result.status());
        if (scenario.goal() == Goal.BEST) {
            assertEquals(scenario.tree().optimum(), result.progress().objective());
        } else {
            assertEquals(expected.size(), result.progress().solutions());
        }
        if (scenario.goal() == Goal.ALL) {
            List<Long> printed = solutions.stream()
                    .map(solution -> solution.values()[0])
                    .sorted()
                    .toList();
            assertEquals(expected, printed);
        }
    }
}
