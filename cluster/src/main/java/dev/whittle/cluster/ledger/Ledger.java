package dev.whittle.cluster.ledger;

import dev.whittle.cluster.protocol.Subproblem;
import dev.whittle.cluster.protocol.WorkReport;
import dev.whittle.engine.work.Frontier;
import dev.whittle.engine.work.Nogood;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A partition of the tree, or of a node's share of it: every region is queued, leased to one participant, or finished. */
public final class Ledger {
    /**
     * Queued work. The largest comes first, and among equals the oldest.
     *
     * @param donor who split it off, if anyone did
     * @param suspect whether it comes from a participant that crashed
     */
    record Entry(Subproblem subproblem, @Nullable Participant donor, boolean suspect, long serial)
            implements Comparable<Entry> {
        @Override
        public int compareTo(Entry other) {
            int byDepth = Integer.compare(
                    subproblem.frontier().depth(), other.subproblem.frontier().depth());
            return byDepth != 0 ? byDepth : Long.compare(serial, other.serial);
        }
    }

    /** A region may be on its way while it is refuted, so the last refutations are tried on whatever is queued. */
    private static final int REMEMBERED_REFUTATIONS = 256;

    private final Deque<Nogood> refutations = new ArrayDeque<>();
    private final Queue<Entry> queue = new PriorityQueue<>();
    private final Set<Lease> inUse = new LinkedHashSet<>();
    private long serial;

    /** Adds work from outside: from a checkpoint, or from the coordinator to a node. */
    public void add(Subproblem subproblem) {
        enqueue(subproblem, null, false);
    }

    public boolean hasQueued() {
        return !queue.isEmpty();
    }

    /** Takes the first queued work out of this ledger, for a node to give back to the coordinator. */
    public Subproblem withdraw() {
        return queue.remove().subproblem();
    }

    public boolean isEmpty() {
        return queue.isEmpty() && inUse.isEmpty();
    }

    /** All that is not finished. */
    public List<Frontier> frontiers() {
        List<Frontier> frontiers = new ArrayList<>();
        for (Entry entry : queue) {
            frontiers.add(entry.subproblem().frontier());
        }
        for (Lease lease : inUse) {
            frontiers.addAll(lease.frontiers());
        }
        return frontiers;
    }

    /** Moves the first queued work to a lease. */
    Entry assign(Participant taker) {
        Entry entry = queue.remove();
        taker.lease.assign(entry.subproblem().frontier());
        inUse.add(taker.lease);
        return entry;
    }

    /** Enters the sender's new frontiers together with what it splits off, and says whether the report counts. */
    boolean enter(Participant sender, WorkReport report) {
        if (!sender.lease.accept(report)) {
            return false;
        }
        if (report.purpose() instanceof WorkReport.WorkSplit split) {
            enqueue(split.subproblem(), sender, false);
        }
        if (sender.lease.isEmpty()) {
            inUse.remove(sender.lease);
        }
        return true;
    }

    /** Ends a lease, and queues again what was left of it. */
    void revoke(Participant holder, boolean crashed) {
        for (Frontier frontier : holder.lease.revoke()) {
            enqueue(Subproblem.of(frontier), null, crashed);
        }
        inUse.remove(holder.lease);
    }

    /** Finishes the queued regions that contain a refutation. Leased ones end when their holders report so. */
    void close(Nogood refutation) {
        refutations.addLast(refutation);
        if (refutations.size() > REMEMBERED_REFUTATIONS) {
            refutations.removeFirst();
        }
        List<Entry> before = List.copyOf(queue);
        queue.clear();
        for (Entry entry : before) {
            Subproblem rest = entry.subproblem().without(refutation);
            if (rest != null) {
                queue.add(new Entry(rest, entry.donor(), entry.suspect(), entry.serial()));
            }
        }
    }

    private void enqueue(Subproblem subproblem, @Nullable Participant donor, boolean suspect) {
        Subproblem rest = subproblem;
        for (Nogood refutation : refutations) {
            rest = rest == null ? null : rest.without(refutation);
        }
        if (rest != null) {
            queue.add(new Entry(rest, donor, suspect, serial++));
        }
    }
}
