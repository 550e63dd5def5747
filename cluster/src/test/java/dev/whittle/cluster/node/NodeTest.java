package dev.whittle.cluster.node;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.cluster.job.SolveFailure;
import dev.whittle.cluster.ledger.Participant;
import dev.whittle.cluster.protocol.JobGoal;
import dev.whittle.cluster.protocol.SearchCommand;
import dev.whittle.cluster.protocol.Subproblem;
import dev.whittle.cluster.protocol.WorkReport;
import dev.whittle.cluster.testkit.Puppet;
import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.model.Objective;
import dev.whittle.engine.work.Exports;
import dev.whittle.engine.work.Frontier;
import dev.whittle.engine.work.Goal;
import dev.whittle.engine.work.Imports;
import dev.whittle.engine.work.Region;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NodeTest implements StatePacker {
    private static final long MILLI = 1_000_000;
    private static final Frontier ROOT = Frontier.of(Region.ROOT);
    private static final Atom LOW = new Atom(0, Relation.AT_MOST, 3);
    private static final Frontier LEFT = new Frontier(List.of(LOW), new BitSet());
    private static final Frontier RIGHT = new Frontier(List.of(LOW.negate()), new BitSet());

    private Node node;
    private final Puppet first = new Puppet();
    private final Puppet second = new Puppet();
    private final Map<Puppet, Participant> entries = new HashMap<>();

    @Test
    void aRegionMovesBetweenWorkersWithoutTheCoordinator() {
        startWithTheRoot(Goal.COUNT);
        assertNull(report(second, new WorkReport.WorkRequest(), Exports.NONE));
        assertEquals(1, first.received(SearchCommand.RequestSplit.class).size());
        assertNull(report(first, new WorkReport.WorkSplit(Subproblem.of(RIGHT)), Exports.NONE, LEFT));
        assertEquals(
                RIGHT,
                second.received(SearchCommand.AssignWork.class)
                        .get(0)
                        .subproblem()
                        .frontier());
        assertEquals(Set.of(LEFT, RIGHT), Set.copyOf(node.poll(60_000 * MILLI).frontiers()));
    }

    @Test
    void aSplitForTheCoordinatorLeavesWithTheSmallerFrontier() {
        startWithTheRoot(Goal.COUNT);
        node.receive(new SearchCommand.RequestSplit(), 0);
        assertNull(node.poll(0));
        WorkReport split = report(first, new WorkReport.WorkSplit(Subproblem.of(RIGHT)), Exports.NONE, LEFT);
        assertEquals(new WorkReport.WorkSplit(Subproblem.of(RIGHT)), split.purpose());
        assertEquals(List.of(LEFT), split.frontiers());
    }

    @Test
    void anIncumbentIsReportedAndPassedToTheOtherWorkersOnly() {
        startWithTheRoot(Goal.BEST);
        Exports found = Puppet.found(5, OptionalLong.empty(), false);
        assertEquals(
                found.solutions(),
                report(first, new WorkReport.Update(), found, ROOT).exports().solutions());
        node.poll(10 * MILLI);
        assertEquals(List.of(), first.received(SearchCommand.Import.class));
        assertSame(
                found.solutions().get(0),
                second.received(SearchCommand.Import.class).get(0).imports().incumbent());
    }

    @Test
    void aFailedWorkersLastFrontierGoesBackAndItsLaterReportsAreDropped() {
        startWithTheRoot(Goal.BEST);
        node.fail(entries.get(first), new OutOfMemoryError(), 0);
        WorkReport last = report(first, new WorkReport.Update(), Puppet.found(5, OptionalLong.empty(), true));
        assertEquals(new WorkReport.Stopped("the search ran out of memory"), last.purpose());
        assertEquals(List.of(ROOT), last.frontiers());
        assertTrue(last.exports().isEmpty());
        assertTrue(second.wasStopped());
    }

    @Test
    void aStateThatDoesNotFitGoesBackAsDecisions() {
        start(Goal.COUNT);
        node.receive(
                new SearchCommand.AssignWork(new Subproblem(LEFT, new Subproblem.Packed(new byte[1], 1)), false), 0);
        WorkReport last = node.poll(100 * MILLI);
        assertEquals(new WorkReport.Stopped("it does not fit"), last.purpose());
        assertEquals(List.of(LEFT), last.frontiers());
    }

    @Test
    void suspectWorkIsOpenedOnlyOnceTheCoordinatorKnowsThatItHasArrived() {
        start(Goal.COUNT);
        node.receive(new SearchCommand.AssignWork(Subproblem.of(ROOT), true), 0);
        assertEquals(List.of(ROOT), node.poll(0).frontiers());
        assertEquals(List.of(), first.received(SearchCommand.AssignWork.class));
        node.receive(new SearchCommand.AcceptReport(), 0);
        node.poll(0);
        assertEquals(1, first.received(SearchCommand.AssignWork.class).size());
    }

    @Test
    void aNodeThatIsAloneStopsOnceItsIdleWorkersHaveSeenEverything() {
        node = new Node(new JobGoal(Goal.BEST, new Objective(0, false)), 2, true, ReportPeriods.LOCAL_NODE, this);
        List.of(first, second).forEach(worker -> entries.put(worker, node.addWorker(worker.commands::add)));
        node.receive(new SearchCommand.Start(), 0);
        report(first, new WorkReport.Update(), Exports.NONE);
        report(second, new WorkReport.Update(), Puppet.found(5, OptionalLong.empty(), false));
        assertFalse(first.wasStopped());
        report(first, new WorkReport.Update(), Exports.NONE);
        assertTrue(first.wasStopped());
    }

    @Test
    void aFullWindowOfImportsMakesAReportDue() {
        start(Goal.COUNT);
        for (int sent = 0; sent < SearchCommand.Import.WINDOW; sent++) {
            assertNull(node.poll(0));
            node.receive(new SearchCommand.Import(new Imports(null, OptionalLong.empty(), List.of())), 0);
        }
        assertEquals(SearchCommand.Import.WINDOW, node.poll(0).importsSeen());
    }

    @ParameterizedTest
    @CsvSource({"0, 1000", "20, 1000", "40, 2000", "900, 3000"})
    void aSlowAnswerPutsOffTheNextRoutineReport(long answerMillis, long reportMillis) {
        start(Goal.COUNT);
        node.receive(new SearchCommand.AcceptReport(), answerMillis * MILLI);
        assertNull(node.poll(reportMillis * MILLI - 1));
        assertNotNull(node.poll(reportMillis * MILLI));
    }

    @Override
    public Subproblem.Packed pack(Region region) {
        throw new AssertionError("no region here has a state");
    }

    @Override
    public Region unpack(List<Atom> decisions, Subproblem.Packed state) {
        throw new SolveFailure("it does not fit", null);
    }

    private void start(Goal goal) {
        JobGoal aim = new JobGoal(goal, goal == Goal.BEST ? new Objective(0, false) : null);
        node = new Node(aim, 2, false, ReportPeriods.REMOTE_NODE, this);
        for (Puppet worker : List.of(first, second)) {
            entries.put(worker, node.addWorker(worker.commands::add));
        }
        node.receive(new SearchCommand.Start(), 0);
        assertEquals(
                new WorkReport.WorkRequest(),
                report(first, new WorkReport.WorkRequest(), Exports.NONE).purpose());
        node.receive(new SearchCommand.AcceptReport(), 0);
    }

    private void startWithTheRoot(Goal goal) {
        start(goal);
        node.receive(new SearchCommand.AssignWork(Subproblem.of(ROOT), false), 0);
        assertNull(node.poll(0));
        assertNull(report(first, new WorkReport.Update(), Exports.NONE, ROOT));
    }

    private WorkReport report(Puppet worker, WorkReport.Purpose purpose, Exports exports, Frontier... held) {
        node.receive(entries.get(worker), worker.report(purpose, exports, List.of(held)), 0);
        return node.poll(0);
    }
}
