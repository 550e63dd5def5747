package dev.whittle.cluster.sim;

import dev.whittle.cluster.delivery.Channel;
import dev.whittle.cluster.ledger.Participant;
import dev.whittle.cluster.node.Node;
import dev.whittle.cluster.node.ReportPeriods;
import dev.whittle.cluster.protocol.SearchCommand;
import dev.whittle.cluster.protocol.WorkReport;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** A node and its workers, driven as their actors would drive them, with a random delay on each mailbox. */
final class Machine {
    private static final long LONGEST_HOP = Timeline.MILLI / 5;

    final SplittableRandom random;
    final Timeline timeline;
    final Node node;
    private final Scenario scenario;

    private final Consumer<WorkReport> reports;

    private final List<SimulatedThread> threads = new ArrayList<>();
    private final Map<Integer, SimulatedThread> threadsByIndex = new HashMap<>();
    private final Queue<Runnable> reportsInFlight = new ArrayDeque<>();
    private Set<Integer> indices = Set.of();
    private final Host host;
    private boolean dead;

    Machine(Simulation simulation, Host host, int[] workers, ReportPeriods periods, Consumer<WorkReport> reports) {
        this(simulation.scenario, simulation.timeline, host, simulation.random, workers, periods, reports);
    }

    Machine(
            Scenario scenario,
            Timeline timeline,
            Host host,
            SplittableRandom random,
            int[] workers,
            ReportPeriods periods,
            Consumer<WorkReport> reports) {
        this.scenario = scenario;
        this.timeline = timeline;
        this.random = random;
        this.host = host;
        this.reports = reports;
        node = new Node(
                scenario.jobGoal(),
                workers.length,
                false,
                periods,
                scenario.workload().packer(scenario.costs()));
        resize(workers);
        timeline.every(Channel.TICK, () -> {
            if (isAwake()) {
                poll();
            }
            return !dead && !host.isDead();
        });
    }

    void receive(SearchCommand command) {
        if (command instanceof SearchCommand.Resize change) {
            resize(change.workerIndices());
        }
        node.receive(command, timeline.now());
        later(0, this::poll);
    }

    /** One worker throws, and what it has not yet sent is lost. */
    void throwInThread() {
        if (!threads.isEmpty()) {
            SimulatedThread victim = threads.remove(0);
            victim.ended = true;
            node.fail(victim.participant, new IllegalStateException("planned"), timeline.now());
            poll();
        }
    }

    void kill() {
        dead = true;
    }

    void freeze(long duration) {
        host.freeze(duration);
    }

    boolean isAwake() {
        return !dead && host.isAwake();
    }

    /** Runs something on this machine: never if it is dead, and later if it is frozen. */
    void later(long delay, Runnable action) {
        host.later(delay, () -> {
            if (!dead) {
                action.run();
            }
        });
    }

    long now() {
        return timeline.now();
    }

    /** Carries a worker's report to the node. */
    void report(Participant worker, WorkReport report) {
        reportsInFlight.add(() -> node.receive(worker, report, timeline.now()));
        later(random.nextLong(LONGEST_HOP), () -> {
            reportsInFlight.remove().run();
            poll();
        });
    }

    private void resize(int[] wanted) {
        indices = Arrays.stream(wanted).boxed().collect(Collectors.toSet());
        for (int index : Set.copyOf(threadsByIndex.keySet()).stream().sorted().toList()) {
            if (!indices.contains(index)) {
                SimulatedThread surplus = threadsByIndex.remove(index);
                threads.remove(surplus);
                surplus.participant.send(new SearchCommand.Stop());
            }
        }
        for (int index : wanted) {
            later(random.nextLong(20 * Timeline.MILLI), () -> {
                if (indices.contains(index) && !threadsByIndex.containsKey(index)) {
                    SimulatedThread thread = scenario.workload().newThread(index, scenario, this);
                    threadsByIndex.put(index, thread);
                    threads.add(thread);
                    thread.start();
                }
            });
        }
    }

    void poll() {
        WorkReport report = node.poll(timeline.now());
        if (report != null) {
            reports.accept(report);
        }
    }
}
