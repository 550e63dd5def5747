package dev.whittle.cluster.crew;

import dev.whittle.cluster.protocol.Parcel;
import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.work.Frontier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;

/** The work that a node holds and none of its threads has opened. Frontiers are taken apart one region at a time. */
final class Pool {
    private final Deque<Parcel> parcels = new ArrayDeque<>();
    private int regionCount;

    int regionCount() {
        return regionCount;
    }

    void add(Parcel parcel) {
        parcels.addLast(parcel);
        regionCount += parcel.frontier().open().cardinality() + 1;
    }

    /** The region that a depth-first search would have come to next. */
    Parcel takeDeepest() {
        regionCount--;
        Parcel parcel = parcels.removeLast();
        Frontier frontier = parcel.frontier();
        int depth = frontier.open().length() - 1;
        if (depth < 0) {
            return parcel;
        }
        parcels.addLast(Parcel.of(new Frontier(alternative(frontier, depth), closing(frontier, depth))));
        return new Parcel(new Frontier(frontier.path(), new BitSet()), parcel.state(), parcel.wholeStateBytes());
    }

    /** The region that is most worth sending away. */
    Parcel takeShallowest() {
        regionCount--;
        Parcel parcel = parcels.removeFirst();
        Frontier frontier = parcel.frontier();
        int depth = frontier.open().nextSetBit(0);
        if (depth < 0) {
            return parcel;
        }
        Frontier rest = new Frontier(frontier.path(), closing(frontier, depth));
        parcels.addFirst(new Parcel(rest, parcel.state(), parcel.wholeStateBytes()));
        return Parcel.of(alternative(frontier, depth));
    }

    void listFrontiers(List<Frontier> frontiers) {
        for (Parcel parcel : parcels) {
            frontiers.add(parcel.frontier());
        }
    }

    private static List<Atom> alternative(Frontier frontier, int depth) {
        List<Atom> decisions = new ArrayList<>(frontier.path().subList(0, depth));
        decisions.add(frontier.path().get(depth).negate());
        return decisions;
    }

    private static BitSet closing(Frontier frontier, int depth) {
        BitSet open = (BitSet) frontier.open().clone();
        open.clear(depth);
        return open;
    }
}
