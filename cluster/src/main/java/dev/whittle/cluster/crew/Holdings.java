package dev.whittle.cluster.crew;

import dev.whittle.cluster.protocol.Parcel;
import dev.whittle.engine.work.Frontier;
import dev.whittle.engine.work.Region;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where the regions of a node's lease are, and which threads want one. The {@link Workshop} guards it. */
final class Holdings {
    /** How long a thread waits for its neighbours to split before the node asks for work from outside. */
    private static final long PATIENCE = 50_000_000;

    private final List<Seat> seats = new ArrayList<>();
    private final Deque<Seat> waiting = new ArrayDeque<>();
    private final Pool pool = new Pool();
    private List<Parcel> exports = new ArrayList<>();
    private boolean exportWanted;
    private int localClaims;
    private int holders;

    List<Seat> seats() {
        return seats;
    }

    void grant(Parcel parcel) {
        pool.add(parcel);
    }

    void askForExport() {
        exportWanted = true;
        settleExport();
    }

    void update(Seat seat, @Nullable Frontier frontier, boolean wantsRegion, long now) {
        if (seat.gift != null) {
            return;
        }
        hold(seat, frontier);
        if (wantsRegion && seat.waitingSince == Seat.NEVER) {
            seat.waitingSince = now;
            waiting.addLast(seat);
        }
        settleExport();
    }

    /** The region that was split off for a thread, if there is one. */
    @Nullable
    Region takeGift(Seat seat) {
        Region gift = seat.gift;
        seat.gift = null;
        return gift;
    }

    /** A region from the pool for a waiting thread, if there is one. */
    @Nullable
    Parcel takeFromPool(Seat seat) {
        if (pool.regionCount() == 0 || !waiting.remove(seat)) {
            return null;
        }
        Parcel parcel = pool.takeDeepest();
        seat.waitingSince = Seat.NEVER;
        hold(seat, parcel.frontier());
        return parcel;
    }

    boolean needsSplit() {
        return exportWanted || localShortage() > 0;
    }

    /** Reserves a taker for a split, a neighbour before another node, so that not every thread splits for it. */
    @Nullable
    Taker claim() {
        if (localShortage() > 0) {
            localClaims++;
            return Taker.NEIGHBOUR;
        }
        if (exportWanted) {
            exportWanted = false;
            return Taker.OTHER_NODE;
        }
        return null;
    }

    void release(Taker taker) {
        if (taker == Taker.NEIGHBOUR) {
            localClaims--;
        } else {
            exportWanted = true;
        }
    }

    void giveToNeighbour(Region region) {
        localClaims--;
        Seat seat = waiting.pollFirst();
        if (seat == null) {
            pool.add(Parcel.of(region.decisions()));
        } else {
            seat.waitingSince = Seat.NEVER;
            seat.gift = region;
            hold(seat, Frontier.of(region));
        }
    }

    void export(Parcel parcel) {
        exports.add(parcel);
    }

    boolean hasExports() {
        return !exports.isEmpty();
    }

    List<Parcel> takeExports() {
        List<Parcel> taken = exports;
        exports = new ArrayList<>();
        return taken;
    }

    boolean isEmpty() {
        return holders == 0 && pool.regionCount() == 0;
    }

    boolean hasWaiting() {
        return !waiting.isEmpty();
    }

    boolean isHungry(long now) {
        return waiting.size() > pool.regionCount() && (isEmpty() || now - waiting.getFirst().waitingSince > PATIENCE);
    }

    List<Frontier> frontiers() {
        List<Frontier> frontiers = new ArrayList<>();
        for (Seat seat : seats) {
            if (seat.frontier != null) {
                frontiers.add(seat.frontier);
            }
        }
        pool.listFrontiers(frontiers);
        return frontiers;
    }

    private int localShortage() {
        return waiting.size() - pool.regionCount() - localClaims;
    }

    private void hold(Seat seat, @Nullable Frontier frontier) {
        holders += (frontier == null ? 0 : 1) - (seat.frontier == null ? 0 : 1);
        seat.frontier = frontier;
    }

    /** Meets a request from the pool if that has a region to spare, and drops it if there is nothing to split. */
    private void settleExport() {
        if (exportWanted && pool.regionCount() > waiting.size()) {
            exports.add(pool.takeShallowest());
            exportWanted = false;
        }
        exportWanted &= !isEmpty();
    }
}
