package dev.whittle.cluster.actor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import akka.actor.testkit.typed.javadsl.ActorTestKit;
import akka.actor.testkit.typed.javadsl.TestProbe;
import akka.actor.typed.ActorRef;
import akka.actor.typed.ChildFailed;
import akka.actor.typed.Props;
import akka.actor.typed.javadsl.Behaviors;
import com.typesafe.config.ConfigFactory;
import dev.whittle.cluster.coordinator.Coordinator;
import dev.whittle.cluster.coordinator.Job;
import dev.whittle.cluster.job.Options;
import dev.whittle.cluster.job.SolveFailure;
import dev.whittle.cluster.ledger.Participant;
import dev.whittle.cluster.membership.Actors;
import dev.whittle.cluster.node.Compilation;
import dev.whittle.cluster.node.Node;
import dev.whittle.cluster.node.ReportPeriods;
import dev.whittle.cluster.node.SolveClock;
import dev.whittle.cluster.protocol.JobGoal;
import dev.whittle.cluster.protocol.SearchCommand;
import dev.whittle.cluster.protocol.Subproblem;
import dev.whittle.cluster.protocol.WorkReport;
import dev.whittle.cluster.testkit.Puppet;
import dev.whittle.cluster.testkit.Recorder;
import dev.whittle.engine.constraint.trap.Trap;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.solve.JobPresolver;
import dev.whittle.engine.testkit.Puzzles;
import dev.whittle.engine.work.Exports;
import dev.whittle.engine.work.Frontier;
import dev.whittle.engine.work.Goal;
import dev.whittle.engine.work.Region;
import java.time.Duration;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The actors of a solve, one level at a time, under Akka's test kit. */
@Timeout(120)
class ActorsTest {
    private static final Duration PATIENCE = Duration.ofSeconds(60);
    private static final SearchCommand WHOLE_TREE =
            new SearchCommand.AssignWork(Subproblem.of(Frontier.of(Region.ROOT)), false);
    private static final ActorTestKit KIT = ActorTestKit.create(
            ConfigFactory.parseResources(Actors.class, "local.conf").withFallback(ConfigFactory.defaultReference()));

    private final SolveClock clock = new SolveClock();
    private final TestProbe<WorkReport> reports = KIT.createTestProbe();

    @AfterAll
    static void stopTheKit() {
        KIT.shutdownTestKit();
    }

    @Test
    void aWorkerRequestsWorkSplitsItOnRequestAndStopsAfterItsLastReport() {
        Compilation compilation = new Compilation(JobPresolver.choosing(Puzzles.queens(30), Recorder.COUNT));
        ActorRef<WorkerActor.Message> worker = KIT.spawn(
                WorkerActor.create(() -> compilation.newWorker(0), reports.getRef()::tell, clock), Actors.OWN_THREAD);
        Consumer<SearchCommand> send = command -> worker.tell(new WorkerActor.FromNode(command));

        acceptUntil(WorkReport.WorkRequest.class, send);
        List.of(WHOLE_TREE, new SearchCommand.Start(), new SearchCommand.RequestSplit())
                .forEach(send);
        WorkReport split = acceptUntil(WorkReport.WorkSplit.class, send);
        Subproblem given = ((WorkReport.WorkSplit) split.purpose()).subproblem();
        assertInstanceOf(Subproblem.InMemory.class, given.state());
        assertEquals(
                List.of(split.frontiers().get(0).path().get(0).negate()),
                given.frontier().path());

        send.accept(new SearchCommand.Stop());
        assertEquals(1, acceptUntil(WorkReport.Stopped.class, send).frontiers().size());
        reports.expectTerminated(worker, PATIENCE);
    }

    @Test
    void aNodeSplitsTheTreeAmongItsWorkersAndCountsEachSolutionOnce() {
        Compilation compilation = new Compilation(JobPresolver.choosing(Puzzles.queens(11), Recorder.COUNT));
        Consumer<SearchCommand> send = spawnNode(compilation, 3);
        acceptUntil(WorkReport.WorkRequest.class, send);
        List.of(WHOLE_TREE, new SearchCommand.Start()).forEach(send);

        long count = 0;
        WorkReport report;
        do {
            report = reports.receiveMessage(PATIENCE);
            count += report.exports().count();
            send.accept(new SearchCommand.AcceptReport());
        } while (report.assignmentsSeen() == 0 || !report.frontiers().isEmpty());
        assertEquals(2_680, count);
        assertEquals(new WorkReport.WorkRequest(), report.purpose());
    }

    @Test
    void aNodeLearnsOfAFailedWorkerByDeathWatchAndGivesItsWorkBack() {
        Model trapped = new Trap(0, 5, 5, Trap.Crash.THROW).addTo(Puzzles.queens(8));
        Consumer<SearchCommand> send = spawnNode(new Compilation(JobPresolver.choosing(trapped, Recorder.COUNT)), 2);
        List.of(WHOLE_TREE, new SearchCommand.Start()).forEach(send);
        WorkReport last = acceptUntil(WorkReport.Stopped.class, send);
        assertTrue(((WorkReport.Stopped) last.purpose()).failure().contains("the trap has sprung"));
        assertFalse(last.frontiers().isEmpty());
    }

    @Test
    void theCoordinatorFailsIfItsNodeDoesAndKeepsTheWorkOfThatNode() {
        Job job = new Job(Puzzles.queens(8), Recorder.COUNT, Options.DEFAULT, new Recorder(), clock);
        Node node = newNode(new Compilation(JobPresolver.choosing(job.model(), Recorder.COUNT)), 1);
        Participant host = job.coordinator().join("host", new int[] {0}, command -> node.receive(command, 0), 0);
        Participant worker = node.addWorker(command -> {});
        Exports unreadable = new Exports(null, 92, OptionalLong.empty(), null, List.of(), false);
        WorkReport poison = new Puppet().report(new WorkReport.Update(), unreadable, List.of());
        CoordinatorActor.Host takenOver = new CoordinatorActor.Host(
                node, host, List.of(), (self, nodeActor) -> nodeActor.tell(new NodeActor.FromWorker(worker, poison)));

        TestProbe<Throwable> failures = KIT.createTestProbe();
        KIT.spawn(Behaviors.setup(context -> {
            Actors.spawnWatched(
                    context, CoordinatorActor.create(job, takenOver, new byte[0], clock), "job", Props.empty());
            return Behaviors.receive(Object.class)
                    .onSignal(ChildFailed.class, failed -> {
                        failures.getRef().tell(failed.getCause());
                        return Behaviors.stopped();
                    })
                    .build();
        }));
        SolveFailure failure = assertInstanceOf(SolveFailure.class, failures.receiveMessage(PATIENCE));
        assertInstanceOf(NullPointerException.class, failure.getCause());
        assertEquals(Coordinator.START.frontiers(), job.coordinator().snapshot().frontiers());
        assertEquals(0, job.coordinator().snapshot().solutionCount());
    }

    private Consumer<SearchCommand> spawnNode(Compilation compilation, int threads) {
        List<NodeActor.WorkerSource> workers = IntStream.range(0, threads)
                .mapToObj(index -> new NodeActor.WorkerSource(() -> compilation.newWorker(index), null))
                .toList();
        ActorRef<NodeActor.Message> node =
                KIT.spawn(NodeActor.create(newNode(compilation, threads), workers, reports.getRef()::tell, clock));
        return command -> node.tell(new NodeActor.FromCoordinator(command));
    }

    private static Node newNode(Compilation compilation, int threads) {
        return new Node(new JobGoal(Goal.COUNT, null), threads, false, ReportPeriods.LOCAL_NODE, compilation);
    }

    /** Accepts reports up to the first with this purpose, and returns that one. */
    private WorkReport acceptUntil(Class<? extends WorkReport.Purpose> purpose, Consumer<SearchCommand> send) {
        WorkReport report;
        do {
            report = reports.receiveMessage(PATIENCE);
            send.accept(new SearchCommand.AcceptReport());
        } while (!purpose.isInstance(report.purpose()));
        return report;
    }
}
