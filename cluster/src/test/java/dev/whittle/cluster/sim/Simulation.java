package dev.whittle.cluster.sim;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.cluster.coordinator.Coordinator;
import dev.whittle.cluster.coordinator.NodeTree;
import dev.whittle.cluster.job.Listener;
import dev.whittle.cluster.job.Listening;
import dev.whittle.cluster.job.Options;
import dev.whittle.cluster.job.Security;
import dev.whittle.cluster.job.SolveEvent;
import dev.whittle.cluster.job.SolveResult;
import dev.whittle.cluster.ledger.Participant;
import dev.whittle.cluster.node.ReportPeriods;
import dev.whittle.cluster.protocol.MessageCodec;
import dev.whittle.cluster.testkit.Loopback;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.work.Solution;
import dev.whittle.serialization.checkpoint.SearchProgress;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;

/** One solve in simulated time. The coordinator is one core that does one thing at a time. */
final class Simulation implements Listener {
    static final MessageCodec MESSAGES = new MessageCodec();

    private static final long TIME_OUT = 3_600 * Timeline.SECOND;

    final Timeline timeline = new Timeline();
    final Scenario scenario;
    final Model model;
    final SplittableRandom random;
    final List<RemoteNode> workers = new ArrayList<>();
    final List<Solution> printed = new ArrayList<>();
    final List<SolveEvent> events = new ArrayList<>();
    final Core core;
    Coordinator coordinator;
    Host coordinatorHost;

    /** How many nodes report to the coordinator before any has children. */
    int directNodes = NodeTree.DIRECT_NODES;

    long reports;
    long reportBytes;
    long realReportNanos;

    private Participant hostNode;
    private SearchProgress saved = Coordinator.START;
    private int printedWhenSaved;

    Simulation(Scenario scenario, SplittableRandom random) {
        this.scenario = scenario;
        this.random = random;
        core = new Core(timeline, scenario.costs());
        model = scenario.workload().model();
        timeline.every(20 * Timeline.MILLI, () -> {
            coordinator.tick(timeline.now());
            return true;
        });
    }

    /** Starts a coordinator from the last checkpoint. If there was one before, it dies with all its sessions. */
    void startCoordinator(int threads) {
        workers.forEach(worker -> worker.host.kill());
        workers.clear();
        if (coordinatorHost != null) {
            coordinatorHost.kill();
        }
        coordinatorHost = new Host(timeline);
        // What was printed after the checkpoint may be printed again.
        printed.subList(printedWhenSaved, printed.size()).clear();
        Options options = Options.DEFAULT.withCluster(
                Listening.on(Loopback.ANY_PORT, Security.LOOPBACK_ONLY), scenario.waitFor());
        coordinator = new Coordinator(scenario.jobGoal(), model.outputs(), options, saved, this);
        coordinator.saveKnowledgeAtTheEnd();
        coordinator.tree().keepDirect(directNodes);
        int[] indices = coordinator.nextWorkerIndices(threads);
        Machine host = new Machine(
                this,
                coordinatorHost,
                indices,
                ReportPeriods.LOCAL_NODE,
                report -> coordinator.receive(hostNode, report, timeline.now()));
        hostNode = coordinator.join(SolveEvent.COORDINATOR, indices, host::receive, timeline.now());
    }

    void addWorker(int threads) {
        workers.add(new RemoteNode(this, workers.size(), threads));
    }

    void saveCheckpoint() {
        saved = coordinator.snapshot();
        printedWhenSaved = printed.size();
    }

    /** Runs until a condition holds or the solve is over. */
    void runUntil(BooleanSupplier condition) {
        while (!coordinator.isOver(timeline.now()) && !condition.getAsBoolean()) {
            assertTrue(timeline.now() < TIME_OUT, "the solve hangs");
            timeline.advance();
        }
    }

    SolveResult finish() {
        runUntil(() -> false);
        return coordinator.result(timeline.now(), null);
    }

    /** The names of the workers that the coordinator has given up. */
    List<String> losses() {
        return events.stream()
                .filter(event -> event.kind() == SolveEvent.Kind.LOST)
                .map(SolveEvent::node)
                .toList();
    }

    void noteReport(int bytes, long realNanos) {
        reports++;
        reportBytes += bytes;
        realReportNanos += realNanos;
    }

    @Override
    public void solutions(List<Solution> solutions) {
        printed.addAll(solutions);
    }

    @Override
    public void event(SolveEvent event) {
        events.add(event);
    }
}
