package dev.whittle.cluster.coordinator;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.cluster.job.BoundSource;
import dev.whittle.cluster.job.Ending;
import dev.whittle.cluster.job.GapLimit;
import dev.whittle.cluster.job.Listening;
import dev.whittle.cluster.job.Options;
import dev.whittle.cluster.job.Security;
import dev.whittle.cluster.job.SolveEvent;
import dev.whittle.cluster.job.SolveResult;
import dev.whittle.cluster.job.SolveStatus;
import dev.whittle.cluster.ledger.CrashCounter;
import dev.whittle.cluster.ledger.Participant;
import dev.whittle.cluster.protocol.JobGoal;
import dev.whittle.cluster.protocol.SearchCommand;
import dev.whittle.cluster.protocol.Subproblem;
import dev.whittle.cluster.protocol.WorkReport;
import dev.whittle.cluster.testkit.Loopback;
import dev.whittle.cluster.testkit.Puppet;
import dev.whittle.cluster.testkit.Recorder;
import dev.whittle.engine.model.Objective;
import dev.whittle.engine.work.Exports;
import dev.whittle.engine.work.Frontier;
import dev.whittle.engine.work.Goal;
import dev.whittle.engine.work.Imports;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class CoordinatorTest {
    private static final List<Frontier> ROOT = Coordinator.START.frontiers();
    private static final JobGoal GOAL = new JobGoal(Goal.BEST, new Objective(0, false));
    private static final WorkReport.Purpose UPDATE = new WorkReport.Update();
    private static final WorkReport.Purpose STOPPED = new WorkReport.Stopped(null);

    private final Recorder recorder = new Recorder();
    private final Coordinator coordinator =
            new Coordinator(GOAL, new int[] {0}, Options.DEFAULT, Coordinator.START, recorder);
    private final PuppetNode host = new PuppetNode(2);
    private long now;

    @Test
    void aRegionThatKeepsCrashingWorkersEndsTheSolveWithAnError() {
        host.handOverEverything();
        for (int crash = 0; crash < CrashCounter.MOST_CRASHES; crash++) {
            assertFalse(host.puppet.wasStopped());
            PuppetNode worker = waitingNode();
            worker.report(UPDATE, Exports.NONE, ROOT);
            coordinator.lose(worker.entry, 0);
        }
        SolveResult result = finish();
        assertEquals(Ending.FAILED, result.ending());
        assertEquals(SolveStatus.UNKNOWN, result.status());
        assertTrue(result.failure().getMessage().startsWith("3 workers crashed in the same region"));
        assertEquals(ROOT, coordinator.snapshot().frontiers());
    }

    @Test
    void lossesFarApartDoNotAddUp() {
        host.handOverEverything();
        for (int loss = 0; loss < 3 * CrashCounter.MOST_CRASHES; loss++) {
            coordinator.lose(nodeAfterProbation().entry, now);
        }
        assertFalse(host.puppet.wasStopped());
    }

    @Test
    void failuresAddUpHoweverFarApart() {
        host.handOverEverything();
        for (int crash = 0; crash < CrashCounter.MOST_CRASHES; crash++) {
            nodeAfterProbation().report(new WorkReport.Stopped("the search ran out of memory"), Exports.NONE, ROOT);
        }
        assertEquals(Ending.FAILED, finish().ending());
    }

    @Test
    void workersThatWereDeadAlreadyDoNotCountAgainstARegion() {
        host.handOverEverything();
        for (int loss = 0; loss < 3 * CrashCounter.MOST_CRASHES; loss++) {
            coordinator.lose(waitingNode().entry, 0);
        }
        assertFalse(host.puppet.wasStopped());
        assertTrue(waitingNode()
                .puppet
                .received(SearchCommand.AssignWork.class)
                .get(0)
                .suspect());
    }

    @Test
    void whatComesUnderARevokedLeaseIsDropped() {
        host.handOverEverything();
        PuppetNode worker = waitingNode();
        coordinator.lose(worker.entry, 0);
        worker.report(UPDATE, Puppet.found(5, OptionalLong.empty(), true), List.of());
        assertEquals(List.of(), recorder.solutions);
        assertEquals(ROOT, coordinator.snapshot().frontiers());
    }

    @Test
    void aProofEndsTheSolveWhateverIsLeft() {
        new PuppetNode(1).report(UPDATE, Puppet.found(5, OptionalLong.empty(), true), List.of());
        assertEquals(SolveStatus.OPTIMAL, finish().status());
        assertEquals(List.of(), coordinator.snapshot().frontiers());
    }

    @Test
    void aLateJoinerGetsTheIncumbentAndTheBoundAndReusesFreeIndices() {
        PuppetNode early = new PuppetNode(3);
        PuppetNode other = new PuppetNode(1);
        early.report(STOPPED, Puppet.found(5, OptionalLong.of(2), false), List.of());
        PuppetNode late = new PuppetNode(4);
        assertArrayEquals(new int[] {5}, other.indices);
        assertArrayEquals(new int[] {2, 3, 4, 6}, late.indices);
        Imports imports = assertInstanceOf(SearchCommand.Import.class, late.puppet.commands.get(0))
                .imports();
        assertArrayEquals(new long[] {5}, imports.incumbent().values());
        assertEquals(OptionalLong.of(2), imports.bound());
    }

    @Test
    void aGapBetweenOneNodesSolutionAndAnothersBoundStopsTheSolveAndPrunesNothing() {
        Options options = Options.DEFAULT.withGapLimit(GapLimit.NONE.withAbsolute(2));
        Coordinator limited = new Coordinator(GOAL, new int[] {0}, options, Coordinator.START, recorder);
        Puppet finder = new Puppet();
        Puppet prover = new Puppet();
        Participant first = limited.join("first", limited.nextWorkerIndices(1), finder.commands::add, 0);
        Participant second = limited.join("second", limited.nextWorkerIndices(1), prover.commands::add, 0);
        limited.receive(first, finder.report(UPDATE, Puppet.found(10, OptionalLong.of(7), false), ROOT), 0);
        assertFalse(finder.wasStopped());
        limited.receive(second, prover.report(UPDATE, Puppet.found(12, OptionalLong.of(8), false), List.of()), 0);
        assertTrue(finder.wasStopped() && prover.wasStopped());
        limited.receive(first, finder.report(STOPPED, Puppet.found(10, OptionalLong.of(8), false), ROOT), 0);

        SolveResult result = limited.result(0, null);
        assertEquals(Ending.GAP_LIMIT, result.ending());
        assertEquals(SolveStatus.SATISFIED, result.status());
        assertEquals(OptionalLong.of(8), result.progress().bound());
        assertEquals(new BoundSource("prover", "second"), result.progress().boundSource());
        assertEquals(ROOT, limited.snapshot().frontiers());
    }

    @Test
    void theBoundOfAFinishedSearchIsNotCreditedToWhoProvedAWeakerOne() {
        host.report(UPDATE, Puppet.found(5, OptionalLong.of(2), true), ROOT);
        assertNull(finish().progress().boundSource());
    }

    @Test
    void aHostThatGivesUpProvesNothing() {
        host.report(UPDATE, Puppet.found(5, OptionalLong.empty(), false), ROOT);
        SolveResult result = finish();
        assertEquals(Ending.GAVE_UP, result.ending());
        assertEquals(SolveStatus.SATISFIED, result.status());
    }

    @Test
    void aSilentNodeIsSentFewImportsAndThenTheLatest() {
        PuppetNode slow = new PuppetNode(1);
        for (long value = 100; value > 0; value--) {
            now += 1_000_000_000;
            host.report(UPDATE, Puppet.found(value, OptionalLong.empty(), false), ROOT);
        }
        assertEquals(
                SearchCommand.Import.WINDOW,
                slow.puppet.received(SearchCommand.Import.class).size());
        slow.report(UPDATE, Exports.NONE, List.of());
        List<SearchCommand.Import> imports = slow.puppet.received(SearchCommand.Import.class);
        assertEquals(SearchCommand.Import.WINDOW + 1, imports.size());
        assertArrayEquals(
                new long[] {1},
                imports.get(SearchCommand.Import.WINDOW).imports().incumbent().values());
    }

    @Test
    void aWorkerThatFailsBeforeTheStartIsSaidToLeaveTheSearchWaiting() {
        Options patient = Options.DEFAULT.withCluster(Listening.on(Loopback.ANY_PORT, Security.LOOPBACK_ONLY), 2);
        Coordinator waiting = new Coordinator(GOAL, new int[] {0}, patient, Coordinator.START, recorder);
        Function<String, Participant> join = name -> waiting.join(name, waiting.nextWorkerIndices(1), command -> {}, 0);
        var unused = join.apply("host");
        waiting.receive(join.apply("able"), new Puppet().report(UPDATE, Exports.NONE, List.of()), 0);
        waiting.receive(join.apply("unable"), WorkReport.declining("it cannot read the model"), 0);
        assertEquals(
                List.of("worker unable takes no further part, as it cannot read the model; "
                        + "the search will not start until 1 more worker is ready"),
                recorder.messages(SolveEvent.Kind.NODE_FAILED));
    }

    private PuppetNode waitingNode() {
        PuppetNode node = new PuppetNode(1);
        node.report(new WorkReport.WorkRequest(), Exports.NONE, List.of());
        return node;
    }

    private PuppetNode nodeAfterProbation() {
        PuppetNode node = waitingNode();
        node.report(UPDATE, Exports.NONE, ROOT);
        now += CrashCounter.PROBATION;
        node.report(UPDATE, Exports.NONE, ROOT);
        return node;
    }

    private SolveResult finish() {
        host.report(STOPPED, Exports.NONE, host.held);
        assertTrue(coordinator.isOver(Long.MAX_VALUE));
        return coordinator.result(0, null);
    }

    private final class PuppetNode {
        final Puppet puppet = new Puppet();
        final int[] indices;
        final Participant entry;
        List<Frontier> held = ROOT;

        PuppetNode(int threads) {
            indices = coordinator.nextWorkerIndices(threads);
            entry = coordinator.join("puppet", indices, puppet.commands::add, 0);
        }

        void handOverEverything() {
            report(new WorkReport.WorkSplit(Subproblem.of(ROOT.get(0))), Exports.NONE, List.of());
        }

        void report(WorkReport.Purpose purpose, Exports exports, List<Frontier> frontiers) {
            held = frontiers;
            coordinator.receive(entry, puppet.report(purpose, exports, frontiers), now);
        }
    }
}
