package dev.whittle.cluster.sim;

import dev.whittle.cluster.delivery.Channel;
import dev.whittle.cluster.ledger.Participant;
import dev.whittle.cluster.node.Node;
import dev.whittle.cluster.node.ReportPeriods;
import dev.whittle.cluster.node.StatePacker;
import dev.whittle.cluster.node.Worker;
import dev.whittle.cluster.protocol.SearchCommand;
import dev.whittle.cluster.protocol.Subproblem;
import dev.whittle.cluster.protocol.WorkReport;
import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.work.Region;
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
import java.util.stream.IntStream;

/**
 * A node and its workers, driven as their actors would drive them, with a random delay on each mailbox. A worker takes
 * long strides, but turns within a millisecond when it has a command.
 */
final class Machine implements StatePacker {
    private static final long STRIDE = 250 * Timeline.MILLI;
    private static final long LONGEST_HOP = Timeline.MILLI / 5;

    private final Scenario scenario;
    private final SplittableRandom random;
    private final Timeline timeline;
    private final Consumer<WorkReport> reports;
    private final Node node;
    private final List<SimulatedThread> threads = new ArrayList<>();
    private final Map<Integer, SimulatedThread> threadsByIndex = new HashMap<>();
    private Set<Integer> indices = Set.of();
    private boolean dead;
    private long frozenUntil;

    Machine(Simulation simulation, int workers, ReportPeriods periods, Consumer<WorkReport> reports) {
        this(
                simulation.scenario,
                simulation.timeline,
                simulation.random,
                IntStream.range(0, workers).toArray(),
                periods,
                reports);
    }

    Machine(
            Scenario scenario,
            Timeline timeline,
            SplittableRandom random,
            int[] workers,
            ReportPeriods periods,
            Consumer<WorkReport> reports) {
        this.scenario = scenario;
        this.timeline = timeline;
        this.random = random;
        this.reports = reports;
        node = new Node(scenario.jobGoal(), workers.length, false, periods, this);
        resize(workers);
        timeline.every(Channel.TICK, () -> {
            if (isAwake()) {
                poll();
            }
            return !dead;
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
        frozenUntil = timeline.now() + duration;
    }

    boolean isAwake() {
        return !dead && timeline.now() >= frozenUntil;
    }

    /** Runs something on this machine: never if it is dead, and later if it is frozen. */
    void later(long delay, Runnable action) {
        timeline.after(delay, () -> {
            if (isAwake()) {
                action.run();
            } else if (!dead) {
                later(frozenUntil - timeline.now(), action);
            }
        });
    }

    @Override
    public Subproblem.Packed pack(Region region) {
        return new Subproblem.Packed(new byte[scenario.costs().stateBytes()], 0);
    }

    @Override
    public Region unpack(List<Atom> decisions, Subproblem.Packed state) {
        return new Region(decisions, TreeExplorer.STATE);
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
                    threadsByIndex.put(index, new SimulatedThread());
                    threads.add(threadsByIndex.get(index));
                }
            });
        }
    }

    private void poll() {
        WorkReport report = node.poll(timeline.now());
        if (report != null) {
            reports.accept(report);
        }
    }

    private final class SimulatedThread {
        private final TreeExplorer explorer = new TreeExplorer(scenario, timeline);
        private final Worker worker = new Worker(explorer, scenario.goal());
        private final Queue<SearchCommand> commands = new ArrayDeque<>();
        private final Queue<WorkReport> inFlight = new ArrayDeque<>();
        private long plannedAt = Long.MAX_VALUE;
        private boolean ended;
        private final Participant participant;

        SimulatedThread() {
            participant = node.addWorker(this::deliver);
            turnWithin(0);
        }

        private void deliver(SearchCommand command) {
            commands.add(command);
            turnWithin(worker.canSearch() ? random.nextLong(Timeline.MILLI) : 0);
        }

        private void turnWithin(long delay) {
            long moment = timeline.now() + delay;
            if (moment < plannedAt && !ended) {
                plannedAt = moment;
                later(delay, () -> turn(moment));
            }
        }

        private void turn(long moment) {
            if (moment != plannedAt || ended) {
                return;
            }
            plannedAt = Long.MAX_VALUE;
            if (worker.canSearch()) {
                worker.search();
            }
            pollWorker();
            for (SearchCommand command = commands.poll(); command != null; command = commands.poll()) {
                worker.receive(command, timeline.now());
                pollWorker();
            }
            if (worker.canSearch()) {
                turnWithin(Math.max(1, Math.min(explorer.isFresh() ? Timeline.MILLI : STRIDE, explorer.timeLeft())));
            }
        }

        private void pollWorker() {
            WorkReport report = worker.poll(timeline.now());
            if (report != null) {
                inFlight.add(report);
                later(random.nextLong(LONGEST_HOP), () -> {
                    node.receive(participant, inFlight.remove(), timeline.now());
                    poll();
                });
            }
        }
    }
}
