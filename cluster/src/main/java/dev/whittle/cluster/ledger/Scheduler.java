package dev.whittle.cluster.ledger;

import dev.whittle.cluster.job.Event;
import dev.whittle.cluster.job.Listener;
import dev.whittle.cluster.job.Traffic;
import dev.whittle.cluster.protocol.Order;
import dev.whittle.cluster.protocol.Parcel;
import dev.whittle.cluster.protocol.Report;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;

/**
 * Feeds hungry nodes, first come first served: from the queue, and when that is empty by asking as many of the nodes
 * with the largest open regions to share. Each decision takes time logarithmic in the number of nodes.
 */
final class Scheduler {
    /** After this, a donor that has not answered is no longer counted on. */
    private static final long ASK_PATIENCE = 100_000_000;
    /** Answers queue behind each other, so each that is awaited adds to the patience. */
    private static final long PATIENCE_PER_ASK = 1_000_000;

    /** After this, a hungry node that has not reported may well be dead, and gets no work until it does. */
    private static final long SILENCE = 5_000_000_000L;

    private final Ledger ledger;
    private final Listener listener;
    private final Set<Node> hungry = new LinkedHashSet<>();
    private final NavigableSet<Node> donors = new TreeSet<>();
    private final Map<Node, Long> askedAt = new LinkedHashMap<>();
    private Traffic traffic = Traffic.NONE;

    Scheduler(Ledger ledger, Listener listener) {
        this.ledger = ledger;
        this.listener = listener;
    }

    Traffic traffic() {
        return traffic;
    }

    /** Takes note of a report that the ledger has entered. */
    void update(Node node, Report report) {
        boolean needy = report.condition().hungry() && !node.lease.hasUnreportedGrants();
        if (needy) {
            hungry.add(node);
        } else {
            hungry.remove(node);
        }
        if (needy || node.lease.isEmpty() || !report.handovers().isEmpty()) {
            askedAt.remove(node);
        }
        rank(node);
    }

    void forget(Node node) {
        hungry.remove(node);
        donors.remove(node);
        askedAt.remove(node);
    }

    void dispatch(long now) {
        for (Iterator<Node> line = hungry.iterator(); line.hasNext() && ledger.hasQueued(); ) {
            Node node = line.next();
            line.remove();
            if (now - node.lastHeard < SILENCE) {
                grant(node);
            }
        }
        long patience = ASK_PATIENCE + PATIENCE_PER_ASK * askedAt.size();
        Iterator<Long> asks = askedAt.values().iterator();
        while (asks.hasNext() && now - asks.next() > patience) {
            asks.remove();
        }
        while (askedAt.size() < hungry.size() && !donors.isEmpty()) {
            Node donor = donors.first();
            donors.remove(donor);
            askedAt.put(donor, now);
            donor.orders.accept(Order.Signal.SHARE);
        }
    }

    /** Gives a node the first work in the queue without waiting for it to ask. */
    void prime(Node node) {
        if (ledger.hasQueued()) {
            hungry.remove(node);
            grant(node);
        }
    }

    private void grant(Node node) {
        Ledger.Entry entry = ledger.grant(node);
        node.orders.accept(new Order.Grant(entry.parcel(), entry.suspect()));
        rank(node);
        Node origin = entry.origin();
        if (origin != null && !origin.equals(node)) {
            noteHandover(origin, node, entry.parcel());
        }
    }

    private void noteHandover(Node origin, Node taker, Parcel parcel) {
        if (parcel.hasState()) {
            traffic = traffic.plus(new Traffic(1, parcel.state().length, parcel.wholeStateBytes()));
        }
        String form = parcel.hasState() ? "a state of " + parcel.state().length + " bytes" : "decisions";
        String message = origin.name + " hands " + taker.name + " a region at depth " + Parcel.depth(parcel.frontier())
                + ", as " + form;
        listener.event(new Event(Event.Kind.HANDED_OVER, taker.name, message));
    }

    private void rank(Node node) {
        donors.remove(node);
        if (!node.lease.isEmpty() && !hungry.contains(node) && !askedAt.containsKey(node)) {
            node.rank = node.lease.depth();
            donors.add(node);
        }
    }
}
