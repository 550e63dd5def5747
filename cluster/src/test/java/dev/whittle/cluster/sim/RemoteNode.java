package dev.whittle.cluster.sim;

import dev.whittle.cluster.coordinator.Coordinator;
import dev.whittle.cluster.ledger.Participant;
import dev.whittle.cluster.node.ReportPeriods;
import dev.whittle.cluster.node.Uplink;
import dev.whittle.cluster.protocol.NodeMessage;
import dev.whittle.cluster.protocol.NodeStatus;
import dev.whittle.cluster.protocol.ParentAddress;
import dev.whittle.cluster.protocol.SearchCommand;
import dev.whittle.cluster.protocol.WorkReport;
import dev.whittle.engine.work.Frontier;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/** A worker process: its uplink, its node, and its sessions with the coordinator and with its parent. */
final class RemoteNode implements Uplink.Ports {
    private static final long LINK_TIMEOUT = 5 * Timeline.SECOND;

    final Host host;

    /** Whether other workers' calls to it go unanswered. */
    boolean firewalled;

    private final Simulation simulation;
    private final Timeline timeline;
    private final Coordinator coordinator;
    private final int[] indices;
    private final Core core;
    private final Uplink uplink = new Uplink(this);
    private final Session session;
    private final Participant participant;
    private final List<WorkReport> pastReports = new ArrayList<>();
    private Machine machine;
    private Session link;
    private List<Frontier> reported = List.of();

    RemoteNode(Simulation simulation, int number, int threads) {
        this.simulation = simulation;
        timeline = simulation.timeline;
        coordinator = simulation.coordinator;
        host = new Host(timeline);
        core = new Core(timeline, simulation.scenario.costs());
        indices = coordinator.nextWorkerIndices(threads);
        session = new Session(
                simulation,
                new Session.End(host, bytes -> uplink.fromCoordinator(command(bytes)), host::kill),
                new Session.End(simulation.coordinatorHost, this::enter, this::evict),
                simulation.core);
        String name = "worker-" + number;
        participant = coordinator.joinTree(
                name, indices, new ParentAddress(name, number), uplink::reportTo, session::sendDown, timeline.now());
    }

    /** What it held at the last report that has reached the coordinator. */
    List<Frontier> reported() {
        return reported;
    }

    /** Cuts it off from the coordinator. */
    void cutOff(boolean up, boolean down, long duration) {
        session.cutOff(up, down, duration);
    }

    void cutOffFromParent(boolean up, boolean down, long duration) {
        if (link != null) {
            link.cutOff(up, down, duration);
        }
    }

    void noteLoad(double threadsPerCore) {
        session.noteLowerLoad(threadsPerCore);
    }

    /** As after SIGTERM. */
    void leave() {
        host.later(0, uplink::leave);
    }

    void throwInThread() {
        if (machine != null) {
            machine.later(0, machine::throwInThread);
        }
    }

    /** The coordinator gives the worker up, and goes on getting whatever it sends. */
    void evict() {
        coordinator.lose(participant, timeline.now());
    }

    /** Repeats an old report behind the channel's back, which the ledger must withstand by itself. */
    void repeatOldReport() {
        if (!pastReports.isEmpty()) {
            coordinator.receive(
                    participant, pastReports.get(simulation.random.nextInt(pastReports.size())), timeline.now());
        }
    }

    @Override
    public void toCoordinator(NodeMessage message) {
        session.sendUp(message);
    }

    @Override
    public void openLink(ParentAddress address) {
        RemoteNode parent = simulation.workers.get((int) address.token());
        if (parent.firewalled || !parent.host.isAwake()) {
            host.later(LINK_TIMEOUT, uplink::linkEnded);
        } else {
            host.later(0, () -> {
                link = parent.adopt(
                        new Session.End(host, bytes -> uplink.fromParent(command(bytes)), uplink::linkEnded));
                uplink.linkOpened();
            });
        }
    }

    @Override
    public void toParent(WorkReport report) {
        link.sendUp(report);
    }

    @Override
    public void closeLink() {
        link.close();
    }

    @Override
    public void startNode() {
        Function<WorkReport, WorkReport> flaw = simulation.scenario.flaw().get();
        machine = new Machine(
                simulation,
                host,
                indices,
                ReportPeriods.REMOTE_NODE,
                report -> uplink.fromNode(flaw.apply(report), timeline.now()));
    }

    @Override
    public void toNode(SearchCommand command) {
        machine.receive(command);
    }

    @Override
    public void dropNode() {
        machine.kill();
        host.later(Timeline.MILLI, uplink::nodeDropped);
    }

    private Session adopt(Session.End child) {
        Participant[] entry = new Participant[1];
        Consumer<byte[]> reports = bytes -> {
            WorkReport report = Simulation.MESSAGES.readReport(bytes, simulation.model);
            core.enter(report);
            machine.node.receive(entry[0], report, timeline.now());
            machine.poll();
        };
        Session accepted = new Session(
                simulation,
                child,
                new Session.End(host, reports, () -> machine.node.lose(entry[0], timeline.now())),
                core);
        entry[0] = machine.node.addChild(accepted::sendDown);
        return accepted;
    }

    private SearchCommand command(byte[] bytes) {
        return Simulation.MESSAGES.readCommand(bytes, simulation.model);
    }

    private void enter(byte[] bytes) {
        long start = System.nanoTime();
        NodeMessage message = Simulation.MESSAGES.readNodeMessage(bytes, simulation.model);
        if (message instanceof WorkReport report) {
            simulation.core.enter(report);
            coordinator.receive(participant, report, timeline.now());
            reported = report.frontiers();
            if (simulation.scenario.lossRate() > 0) {
                pastReports.add(report);
            }
        } else {
            coordinator.receive(participant, (NodeStatus) message, timeline.now());
        }
        simulation.noteReport(bytes.length, System.nanoTime() - start);
    }
}
