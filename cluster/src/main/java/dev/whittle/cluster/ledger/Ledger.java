package dev.whittle.cluster.ledger;

import dev.whittle.cluster.protocol.Parcel;
import dev.whittle.cluster.protocol.Report;
import dev.whittle.engine.work.Frontier;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The partition of the tree: every region is queued here, leased to one node, or else finished. */
final class Ledger {
    /**
     * Queued work. The largest comes first, and among equals the oldest.
     *
     * @param origin the node that handed it over, if one did
     * @param suspect whether it comes from a node that crashed
     */
    record Entry(Parcel parcel, @Nullable Node origin, boolean suspect, long serial) implements Comparable<Entry> {
        @Override
        public int compareTo(Entry other) {
            int byDepth = Integer.compare(Parcel.depth(parcel.frontier()), Parcel.depth(other.parcel.frontier()));
            return byDepth != 0 ? byDepth : Long.compare(serial, other.serial);
        }
    }

    private final Queue<Entry> queue = new PriorityQueue<>();
    private final Set<Lease> inUse = new LinkedHashSet<>();
    private long serial;

    void enqueue(List<Frontier> frontiers, boolean suspect) {
        for (Frontier frontier : frontiers) {
            queue.add(new Entry(Parcel.of(frontier), null, suspect, serial++));
        }
    }

    boolean hasQueued() {
        return !queue.isEmpty();
    }

    /** Moves the first work in the queue to a node's lease. */
    Entry grant(Node node) {
        Entry entry = queue.remove();
        node.lease.grant(entry.parcel().frontier());
        inUse.add(node.lease);
        return entry;
    }

    /** Enters a node's new frontier together with what it hands over, and says whether the report counts. */
    boolean enter(Node node, Report report) {
        if (!node.lease.accept(report)) {
            return false;
        }
        for (Parcel parcel : report.handovers()) {
            queue.add(new Entry(parcel, node, false, serial++));
        }
        if (node.lease.isEmpty()) {
            inUse.remove(node.lease);
        }
        return true;
    }

    /** Ends a node's lease, and queues again what was left of it. */
    void revoke(Node node, boolean crashed) {
        enqueue(node.lease.revoke(), crashed);
        inUse.remove(node.lease);
    }

    boolean isEmpty() {
        return queue.isEmpty() && inUse.isEmpty();
    }

    /** All that is not finished. */
    List<Frontier> frontiers() {
        List<Frontier> frontiers = new ArrayList<>();
        for (Entry entry : queue) {
            frontiers.add(entry.parcel().frontier());
        }
        for (Lease lease : inUse) {
            frontiers.addAll(lease.frontiers());
        }
        return frontiers;
    }
}
