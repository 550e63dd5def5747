package dev.whittle.cluster.node;

import dev.whittle.cluster.job.Traffic;
import dev.whittle.cluster.ledger.CrashCounter;
import dev.whittle.cluster.ledger.Participant;
import dev.whittle.cluster.protocol.ChildTotals;
import dev.whittle.cluster.protocol.Subproblem;
import dev.whittle.cluster.protocol.WorkReport;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** The nodes that report to this one. To its load balancer they are further workers, which can be lost. */
final class ChildNodes {
    /** The group is running out of work if its children have split more than once each, on average, within this time. */
    private static final long WINDOW = 500_000_000;

    private final Deque<Long> splitTimes = new ArrayDeque<>();
    private final List<Participant> all = new ArrayList<>();
    private final CrashCounter crashes = new CrashCounter();
    private Traffic traffic = Traffic.NONE;

    void add(Participant child) {
        all.add(child);
    }

    boolean isEmpty() {
        return all.isEmpty();
    }

    void noteReport(Participant child, WorkReport report, long now) {
        if (child.isRemote()) {
            crashes.observe(child, now);
        }
        if (child.isRemote() && report.purpose() instanceof WorkReport.WorkSplit) {
            splitTimes.addLast(now);
        }
    }

    /** Hears that the coordinator has sent work. */
    void noteSupply() {
        splitTimes.clear();
    }

    /** Whether its regions have become so small that the group had better get a large one than split them to the end. */
    boolean isRunningOut(long now) {
        while (!splitTimes.isEmpty() && now - splitTimes.getFirst() > WINDOW) {
            splitTimes.removeFirst();
        }
        return splitTimes.size() > all.size();
    }

    /** Counts a crash, and says whether a region has now had too many. */
    boolean noteCrash(Participant child, boolean lost) {
        return crashes.count(child.reportedFrontiers(), lost).isPresent();
    }

    void noteHandover(Participant donor, Participant taker, Subproblem subproblem) {
        if ((donor.isRemote() || taker.isRemote()) && subproblem.state() instanceof Subproblem.Packed state) {
            traffic = traffic.plus(new Traffic(1, state.bytes().length, state.wholeBytes()));
        }
    }

    ChildTotals totals() {
        int busy = 0;
        long work = 0;
        for (Participant child : all) {
            busy += child.busyWorkers();
            work += child.work();
        }
        return new ChildTotals(busy, work, traffic);
    }
}
