package dev.whittle.cluster.ledger;

import dev.whittle.cluster.protocol.Parcel;
import dev.whittle.cluster.protocol.Report;
import dev.whittle.engine.work.Frontier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** The part of the tree that one node holds: what it last reported, and what it has been granted since. */
final class Lease {
    private final Deque<Frontier> unreportedGrants = new ArrayDeque<>();
    private List<Frontier> reported = List.of();
    private long grantsSeen;
    private long lastReport;
    private boolean revoked;

    void grant(Frontier frontier) {
        unreportedGrants.addLast(frontier);
    }

    /** Takes a report, unless it is a repetition, comes out of turn, or comes after the lease was revoked. */
    boolean accept(Report report) {
        long newGrants = report.grantsSeen() - grantsSeen;
        if (revoked || report.number() != lastReport + 1 || newGrants < 0 || newGrants > unreportedGrants.size()) {
            return false;
        }
        lastReport++;
        for (; grantsSeen < report.grantsSeen(); grantsSeen++) {
            unreportedGrants.removeFirst();
        }
        reported = report.frontiers();
        return true;
    }

    /** Ends the lease, and gives back what was left of it. */
    List<Frontier> revoke() {
        List<Frontier> left = frontiers();
        revoked = true;
        reported = List.of();
        unreportedGrants.clear();
        return left;
    }

    boolean isEmpty() {
        return reported.isEmpty() && unreportedGrants.isEmpty();
    }

    /** What the node is known to have received. */
    List<Frontier> reported() {
        return reported;
    }

    boolean hasUnreportedGrants() {
        return !unreportedGrants.isEmpty();
    }

    List<Frontier> frontiers() {
        List<Frontier> frontiers = new ArrayList<>(reported);
        frontiers.addAll(unreportedGrants);
        return frontiers;
    }

    /** The depth of its largest region. */
    int depth() {
        int depth = Integer.MAX_VALUE;
        for (Frontier frontier : frontiers()) {
            depth = Math.min(depth, Parcel.depth(frontier));
        }
        return depth;
    }
}
