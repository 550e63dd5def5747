package dev.whittle.cluster.ledger;

import dev.whittle.cluster.protocol.WorkReport;
import dev.whittle.engine.work.Frontier;
import dev.whittle.engine.work.Nogood;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** The part of the tree that one participant holds: what it last reported, and what it has been assigned since. */
final class Lease {
    private final Deque<Frontier> unreported = new ArrayDeque<>();
    private List<Frontier> reported = List.of();
    private long assignmentsSeen;
    private long lastReport;
    private boolean revoked;

    void assign(Frontier frontier) {
        unreported.addLast(frontier);
    }

    /** Takes a report, unless it is a repetition, comes out of turn, or comes after the lease was revoked. */
    boolean accept(WorkReport report) {
        long newlySeen = report.assignmentsSeen() - assignmentsSeen;
        if (revoked || report.number() != lastReport + 1 || newlySeen < 0 || newlySeen > unreported.size()) {
            return false;
        }
        lastReport++;
        for (; assignmentsSeen < report.assignmentsSeen(); assignmentsSeen++) {
            unreported.removeFirst();
        }
        reported = report.frontiers();
        return true;
    }

    /** Ends the lease, and gives back what was left of it. */
    List<Frontier> revoke() {
        List<Frontier> left = frontiers();
        revoked = true;
        reported = List.of();
        unreported.clear();
        return left;
    }

    boolean isEmpty() {
        return reported.isEmpty() && unreported.isEmpty();
    }

    boolean hasReport() {
        return lastReport > 0;
    }

    List<Frontier> reported() {
        return reported;
    }

    boolean hasUnreportedAssignments() {
        return !unreported.isEmpty();
    }

    List<Frontier> frontiers() {
        List<Frontier> frontiers = new ArrayList<>(reported);
        frontiers.addAll(unreported);
        return frontiers;
    }

    boolean isNarrowedBy(Nogood refutation) {
        return frontiers().stream().anyMatch(frontier -> frontier.isNarrowedBy(refutation));
    }

    /** The depth of its largest region. */
    int depth() {
        int depth = Integer.MAX_VALUE;
        for (Frontier frontier : frontiers()) {
            depth = Math.min(depth, frontier.depth());
        }
        return depth;
    }
}
