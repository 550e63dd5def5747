package dev.whittle.cluster.ledger;

import dev.whittle.cluster.protocol.SearchCommand;
import dev.whittle.cluster.protocol.Subproblem;
import dev.whittle.cluster.protocol.WorkReport;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;

/**
 * Receiver-initiated work sharing. Requests are served in order: from the queue, and when that is empty by asking the
 * holders of the largest open regions to split. Each decision takes time logarithmic in the number of participants.
 */
public final class Scheduler {
    /** Told when work that one participant split off goes to another. */
    public interface HandoverListener {
        void handedOver(Participant donor, Participant taker, Subproblem subproblem);
    }

    /** After this, a donor that has not answered is no longer counted on. */
    private static final long SPLIT_TIMEOUT = 100_000_000;

    /** Answers queue behind each other, so each that is awaited adds to the timeout. */
    private static final long TIMEOUT_PER_SPLIT = 1_000_000;

    /** After this, a node that has requested work and not reported since may well be dead, and gets none until it does. */
    private static final long LONGEST_SILENCE = 5_000_000_000L;

    private final Ledger ledger;

    private final HandoverListener listener;
    private final Map<Participant, Long> waitingSince = new LinkedHashMap<>();
    private final Map<Participant, Long> askedAt = new LinkedHashMap<>();
    private final NavigableSet<Participant> donors = new TreeSet<>(new ByRank());

    Scheduler(Ledger ledger, HandoverListener listener) {
        this.ledger = ledger;

        this.listener = listener;
    }

    /**
     * Assigns queued work to those who have requested it, and asks for as many splits as are then missing.
     *
     * @param wantedElsewhere how many subproblems are to be left in the queue, for someone who is no participant
     */
    public void dispatch(long now, int wantedElsewhere) {
        for (Iterator<Participant> line = waitingSince.keySet().iterator(); line.hasNext() && ledger.hasQueued(); ) {
            Participant taker = line.next();
            line.remove();
            if (!taker.remote || now - taker.lastReportAt < LONGEST_SILENCE) {
                assign(taker);
            }
        }
        long timeout = SPLIT_TIMEOUT + TIMEOUT_PER_SPLIT * askedAt.size();
        Iterator<Long> asks = askedAt.values().iterator();
        while (asks.hasNext() && now - asks.next() > timeout) {
            asks.remove();
        }
        while (!ledger.hasQueued() && askedAt.size() < waitingSince.size() + wantedElsewhere && !donors.isEmpty()) {
            Participant donor = donors.first();
            donors.remove(donor);
            askedAt.put(donor, now);
            donor.send(new SearchCommand.RequestSplit());
        }
    }

    /** Assigns the first queued work without waiting for a request. */
    public void prime(Participant taker) {
        if (ledger.hasQueued()) {
            waitingSince.remove(taker);
            assign(taker);
        }
    }

    /** For how long the oldest request has waited; negative if there is none. */
    public long longestWait(long now) {
        return waitingSince.isEmpty()
                ? -1
                : now - waitingSince.values().iterator().next();
    }

    /** Takes note of a report that the ledger has entered. */
    void update(Participant sender, WorkReport report, long now) {
        boolean waiting =
                report.purpose() instanceof WorkReport.WorkRequest && !sender.lease.hasUnreportedAssignments();
        if (waiting) {
            waitingSince.putIfAbsent(sender, now);
        } else {
            waitingSince.remove(sender);
        }
        if (waiting || sender.lease.isEmpty() || report.purpose() instanceof WorkReport.WorkSplit) {
            askedAt.remove(sender);
        }
        rank(sender);
    }

    void forget(Participant gone) {
        waitingSince.remove(gone);
        donors.remove(gone);
        askedAt.remove(gone);
    }

    private void assign(Participant taker) {
        Ledger.Entry entry = ledger.assign(taker);
        Subproblem sent = taker.convert(entry.subproblem());
        taker.send(new SearchCommand.AssignWork(sent, entry.suspect()));
        rank(taker);
        Participant donor = entry.donor();
        if (donor != null && !donor.equals(taker)) {
            listener.handedOver(donor, taker, taker.remote ? sent : entry.subproblem());
        }
    }

    private void rank(Participant holder) {
        donors.remove(holder);
        if (!holder.lease.isEmpty() && !waitingSince.containsKey(holder) && !askedAt.containsKey(holder)) {
            holder.rank = holder.lease.depth();
            donors.add(holder);
        }
    }

    /** A class, since the first lambda that captures nothing costs some 8 ms, and every solve makes a scheduler. */
    private static final class ByRank implements Comparator<Participant> {
        @Override
        public int compare(Participant one, Participant other) {
            return one.rank != other.rank
                    ? Integer.compare(one.rank, other.rank)
                    : Integer.compare(one.number, other.number);
        }
    }
}
