package dev.whittle.cluster.ledger;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.cluster.job.Ending;
import dev.whittle.cluster.job.Event;
import dev.whittle.cluster.job.Options;
import dev.whittle.cluster.job.Result;
import dev.whittle.cluster.job.Status;
import dev.whittle.cluster.protocol.Aim;
import dev.whittle.cluster.protocol.Condition;
import dev.whittle.cluster.protocol.Order;
import dev.whittle.cluster.protocol.Parcel;
import dev.whittle.cluster.protocol.Report;
import dev.whittle.cluster.testkit.Recorder;
import dev.whittle.engine.model.Objective;
import dev.whittle.engine.work.Exports;
import dev.whittle.engine.work.Frontier;
import dev.whittle.engine.work.Goal;
import dev.whittle.engine.work.Imports;
import dev.whittle.engine.work.Solution;
import dev.whittle.engine.work.Statistics;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class CoordinatorTest {
    private static final List<Frontier> ROOT = Coordinator.START.frontiers();

    private final Recorder recorder = new Recorder();
    private final Mission mission =
            new Mission(new Aim(Goal.BEST, new Objective(0, false)), new int[] {0}, Options.NO_LIMIT, 0);
    private final Coordinator coordinator = new Coordinator(mission, Coordinator.START, recorder);
    private final Puppet host = new Puppet(2);
    private long now;

    @Test
    void aRegionThatKeepsCrashingWorkersEndsTheSolveWithAnError() {
        host.handOverEverything();
        for (int crash = 0; crash < Suspects.STRIKES; crash++) {
            assertFalse(host.orders.contains(Order.Signal.STOP));
            Puppet worker = hungryWorker();
            worker.report(Exports.NONE, ROOT, false, false);
            coordinator.lose(worker.node, 0);
        }
        Result result = finish();

        assertEquals(Ending.FAILED, result.ending());
        assertEquals(Status.UNKNOWN, result.status());
        assertTrue(result.failure().getMessage().startsWith("3 workers crashed in the same region"));
        assertEquals(ROOT, coordinator.standing().frontiers());
    }

    @Test
    void lossesFarApartDoNotAddUp() {
        host.handOverEverything();
        for (int loss = 0; loss < 3 * Suspects.STRIKES; loss++) {
            coordinator.lose(workerAfterProbation().node, now);
        }
        assertFalse(host.orders.contains(Order.Signal.STOP));
    }

    @Test
    void failuresAddUpHoweverFarApart() {
        host.handOverEverything();
        for (int crash = 0; crash < Suspects.STRIKES; crash++) {
            Puppet worker = workerAfterProbation();
            worker.failure = "the search ran out of memory";
            worker.report(Exports.NONE, ROOT, false, true);
        }
        assertEquals(Ending.FAILED, finish().ending());
    }

    @Test
    void workersThatWereDeadAlreadyDoNotCountAgainstARegion() {
        host.handOverEverything();
        for (int loss = 0; loss < 3 * Suspects.STRIKES; loss++) {
            coordinator.lose(hungryWorker().node, 0);
        }
        assertFalse(host.orders.contains(Order.Signal.STOP));
        assertTrue(hungryWorker().orders.stream()
                .anyMatch(order -> order instanceof Order.Grant grant && grant.suspect()));
    }

    @Test
    void whatComesUnderARevokedLeaseIsDropped() {
        host.handOverEverything();
        Puppet worker = hungryWorker();
        coordinator.lose(worker.node, 0);
        worker.report(found(5, OptionalLong.empty(), true), List.of(), false, false);

        assertEquals(List.of(), recorder.solutions);
        assertEquals(ROOT, coordinator.standing().frontiers());
    }

    @Test
    void aProofEndsTheSolveWhateverIsLeft() {
        new Puppet(1).report(found(5, OptionalLong.empty(), true), List.of(), false, false);

        assertEquals(Status.OPTIMAL, finish().status());
        assertEquals(List.of(), coordinator.standing().frontiers());
    }

    @Test
    void aLateJoinerHearsTheIncumbentAndTheBoundAndReusesFreeIndices() {
        Puppet early = new Puppet(3);
        Puppet other = new Puppet(1);
        early.report(found(5, OptionalLong.of(2), false), List.of(), false, true);

        Puppet late = new Puppet(4);

        assertArrayEquals(new int[] {5}, other.node.indices());
        assertArrayEquals(new int[] {2, 3, 4, 6}, late.node.indices());
        Imports news = assertInstanceOf(Order.Inform.class, late.orders.get(0)).news();
        assertArrayEquals(new long[] {5}, news.incumbent().values());
        assertEquals(OptionalLong.of(2), news.bound());
    }

    @Test
    void aHostThatGivesUpProvesNothing() {
        host.report(found(5, OptionalLong.empty(), false), ROOT, false, false);
        Result result = finish();

        assertEquals(Ending.GAVE_UP, result.ending());
        assertEquals(Status.SATISFIED, result.status());
    }

    @Test
    void aSilentWorkerIsSentLittleNewsAndThenTheLatest() {
        Puppet slow = new Puppet(1);
        for (long value = 100; value > 0; value--) {
            now += 1_000_000_000;
            host.report(found(value, OptionalLong.empty(), false), ROOT, false, false);
        }
        assertEquals(Order.Inform.WINDOW, slow.news().size());

        slow.report(Exports.NONE, List.of(), false, false);

        assertEquals(Order.Inform.WINDOW + 1, slow.news().size());
        assertArrayEquals(
                new long[] {1}, slow.news().get(Order.Inform.WINDOW).incumbent().values());
    }

    @Test
    void aWorkerThatFailsBeforeTheStartIsSaidToLeaveTheSearchWaiting() {
        Mission patient = new Mission(mission.aim(), mission.outputs(), Options.NO_LIMIT, 2);
        Coordinator waiting = new Coordinator(patient, Coordinator.START, recorder);
        waiting.join("host", 1, order -> {});
        waiting.report(waiting.join("able", 1, order -> {}), firstReport(null), 0);
        waiting.report(waiting.join("unable", 1, order -> {}), firstReport("it cannot read the model"), 0);

        assertEquals(
                List.of("worker unable takes no further part, as it cannot read the model; "
                        + "the search will not start until 1 more worker is ready"),
                recorder.messages(Event.Kind.NODE_FAILED));
    }

    private static Report firstReport(@Nullable String failure) {
        Condition condition = new Condition(0, false, failure != null, failure);
        return new Report(1, 0, Exports.NONE, List.of(), List.of(), condition, Statistics.NONE);
    }

    private Puppet hungryWorker() {
        Puppet worker = new Puppet(1);
        worker.report(Exports.NONE, List.of(), true, false);
        return worker;
    }

    private Puppet workerAfterProbation() {
        Puppet worker = hungryWorker();
        worker.report(Exports.NONE, ROOT, false, false);
        now += Suspects.PROBATION;
        worker.report(Exports.NONE, ROOT, false, false);
        return worker;
    }

    private Result finish() {
        host.report(Exports.NONE, host.held, false, true);
        assertTrue(coordinator.isOver(Long.MAX_VALUE));
        return coordinator.result(0, null);
    }

    private static Exports found(long value, OptionalLong bound, boolean proved) {
        return new Exports(List.of(new Solution(new long[] {value}, "member")), 1, bound, List.of(), proved);
    }

    /** A node whose reports the test writes. */
    private final class Puppet {
        final List<Order> orders = new ArrayList<>();
        final Node node;
        List<Frontier> held = ROOT;

        @Nullable
        String failure;

        private List<Parcel> handovers = List.of();
        private long reports;

        Puppet(int threads) {
            node = coordinator.join("puppet", threads, orders::add);
            coordinator.welcome(node, 0);
        }

        List<Imports> news() {
            return orders.stream()
                    .filter(Order.Inform.class::isInstance)
                    .map(order -> ((Order.Inform) order).news())
                    .toList();
        }

        void handOverEverything() {
            handovers = held.stream().map(Parcel::of).toList();
            report(Exports.NONE, List.of(), false, false);
            handovers = List.of();
        }

        void report(Exports findings, List<Frontier> frontiers, boolean hungry, boolean last) {
            held = frontiers;
            long grants = orders.stream().filter(Order.Grant.class::isInstance).count();
            Condition condition = new Condition(0, hungry, last, failure);
            coordinator.report(
                    node,
                    new Report(++reports, grants, findings, handovers, frontiers, condition, Statistics.NONE),
                    now);
        }
    }
}
