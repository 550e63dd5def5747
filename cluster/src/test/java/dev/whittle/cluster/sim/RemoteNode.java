package dev.whittle.cluster.sim;

import dev.whittle.cluster.coordinator.Coordinator;
import dev.whittle.cluster.delivery.Channel;
import dev.whittle.cluster.delivery.Segment;
import dev.whittle.cluster.ledger.Participant;
import dev.whittle.cluster.node.ReportPeriods;
import dev.whittle.cluster.protocol.WorkReport;
import dev.whittle.engine.work.Frontier;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Function;

/** A remote machine and its session with the coordinator: two channels, and the network between them. */
final class RemoteNode {
    private final Simulation simulation;
    private final Timeline timeline;
    private final Coordinator coordinator;
    private final Machine machine;
    private final Channel nodeEnd;
    private final Channel coordinatorEnd;
    private final Participant node;
    private final List<WorkReport> pastReports = new ArrayList<>();
    private List<Frontier> reported = List.of();
    private long upCutUntil;
    private long downCutUntil;
    private boolean abandoned;

    RemoteNode(Simulation simulation, String name, int threads) {
        this.simulation = simulation;
        timeline = simulation.timeline;
        coordinator = simulation.coordinator;
        nodeEnd = new Channel(this::sendUp, this::receiveCommand, timeline.now());
        coordinatorEnd = new Channel(this::sendDown, this::receiveReport, timeline.now());
        Function<WorkReport, WorkReport> flaw = simulation.scenario.flaw().get();
        int[] indices = coordinator.nextWorkerIndices(threads);
        machine = new Machine(
                simulation, indices, ReportPeriods.REMOTE_NODE, report -> send(nodeEnd, flaw.apply(report)));
        node = coordinator.join(name, indices, command -> send(coordinatorEnd, command), timeline.now());
        timeline.after(simulation.random.nextLong(Channel.TICK), () -> timeline.every(Channel.TICK, this::tick));
    }

    Machine machine() {
        return machine;
    }

    /** What it held at the last report that has arrived. */
    List<Frontier> reported() {
        return reported;
    }

    void cutOff(boolean up, boolean down, long duration) {
        upCutUntil = up ? timeline.now() + duration : upCutUntil;
        downCutUntil = down ? timeline.now() + duration : downCutUntil;
    }

    /** The coordinator gives the worker up, and goes on getting its reports. */
    void evictFalsely() {
        coordinator.lose(node, timeline.now());
    }

    /** Repeats an old report behind the channel's back, which the ledger must withstand by itself. */
    void repeatOldReport() {
        if (!pastReports.isEmpty()) {
            coordinator.receive(node, pastReports.get(simulation.random.nextInt(pastReports.size())), timeline.now());
        }
    }

    /** Its coordinator is gone. */
    void abandon() {
        abandoned = true;
        machine.kill();
    }

    private boolean tick() {
        if (abandoned) {
            return false;
        }
        coordinatorEnd.tick(timeline.now());
        if (machine.isAwake()) {
            nodeEnd.tick(timeline.now());
        }
        if (coordinatorEnd.state() != Channel.State.OPEN) {
            coordinator.lose(node, timeline.now());
        }
        if (nodeEnd.state() != Channel.State.OPEN) {
            machine.kill();
        }
        return true;
    }

    private void send(Channel channel, Object message) {
        channel.send(Simulation.MESSAGES.write(message), timeline.now());
    }

    private void receiveCommand(byte[] bytes) {
        machine.receive(Simulation.MESSAGES.readCommand(bytes, simulation.model));
    }

    private void receiveReport(byte[] bytes) {
        long start = System.nanoTime();
        simulation.occupy(simulation.scenario.costs().report());
        WorkReport report = Simulation.MESSAGES.readReport(bytes, simulation.model);
        coordinator.receive(node, report, timeline.now());
        reported = report.frontiers();
        simulation.noteReport(bytes.length, System.nanoTime() - start);
        if (simulation.scenario.lossRate() > 0) {
            pastReports.add(report);
        }
    }

    private void sendUp(Segment segment) {
        if (timeline.now() >= upCutUntil) {
            carry(delay -> timeline.after(
                    delay,
                    () -> timeline.after(simulation.handle(segment), () -> {
                        if (!abandoned) {
                            coordinatorEnd.receive(segment, timeline.now());
                        }
                    })));
        }
    }

    private void sendDown(Segment segment) {
        long queued = simulation.handle(segment);
        if (timeline.now() >= downCutUntil) {
            carry(delay -> machine.later(queued + delay, () -> nodeEnd.receive(segment, timeline.now())));
        }
    }

    private void carry(Consumer<Long> delivery) {
        SplittableRandom random = simulation.random;
        double rate = simulation.scenario.lossRate();
        int copies = random.nextDouble() < rate ? 0 : random.nextDouble() < rate ? 2 : 1;
        for (int copy = 0; copy < copies; copy++) {
            long lateness = random.nextDouble() < rate ? random.nextLong(3 * Timeline.SECOND) : 0;
            delivery.accept(simulation.scenario.costs().latency() + lateness);
        }
    }
}
