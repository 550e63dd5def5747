package dev.whittle.cluster.crew;

import dev.whittle.cluster.protocol.Parcel;
import dev.whittle.engine.work.Explorer;
import dev.whittle.engine.work.Exports;
import dev.whittle.engine.work.Frontier;
import dev.whittle.engine.work.Goal;
import dev.whittle.engine.work.Imports;
import dev.whittle.engine.work.Region;
import org.jspecify.annotations.Nullable;

/** What one thread does with its explorer, a turn at a time. Most turns take no lock. */
public final class Searcher {
    private static final long PUBLISHING_PERIOD = 20_000_000;

    /** Listing a frontier takes time for each decision, so a deep search publishes less often. */
    private static final long PERIOD_PER_DECISION = 2_000;

    private static final long BATCH_WORDS = 1 << 15;

    private final Workshop workshop;
    private final Explorer explorer;
    private final Packer packer;
    private final boolean enumerating;
    private final Seat seat;
    private final Harvest harvest = new Harvest();
    private long heard = Seat.NEVER;
    private long publishAt;
    private boolean holding;
    private boolean waiting;
    private boolean unpublished = true;

    public Searcher(Workshop workshop, Explorer explorer, Packer packer, Goal goal) {
        this.workshop = workshop;
        this.explorer = explorer;
        this.packer = packer;
        enumerating = goal != Goal.BEST;
        seat = workshop.seat();
    }

    /** Takes one step. If it could not, there is no point in trying again in the edition that it has {@link #heard}. */
    public boolean turn(long now) {
        if (workshop.edition() != heard || hasRunDry()) {
            consult(now);
        }
        if (!workshop.mayStep() || explorer.isIdle()) {
            rest(now);
            return hasRunDry();
        }
        explorer.step();
        unpublished = true;
        boolean pressing = gather();
        if (holding && workshop.needsSplit() && !explorer.wantsRegion()) {
            share(now);
        }
        if (unpublished && (pressing || now >= publishAt)) {
            publish(now);
        }
        return true;
    }

    public long heard() {
        return heard;
    }

    /** Publishes for the last time. */
    public void retire(long now) {
        publish(now);
        workshop.leave(seat, now);
    }

    private void consult(long now) {
        heard = workshop.edition();
        Imports news = workshop.news(seat, now);
        if (news != null) {
            explorer.receive(news);
            unpublished = true;
        }
        if (hasRunDry()) {
            publish(now);
            waiting = true;
        }
        Region region = waiting ? nextRegion(now) : null;
        if (region != null) {
            explorer.open(region);
            waiting = false;
            holding = true;
            unpublished = true;
        }
    }

    /** Whether the explorer wants a region, and the workshop has yet to be asked for one. */
    private boolean hasRunDry() {
        return !waiting && explorer.wantsRegion();
    }

    private @Nullable Region nextRegion(long now) {
        Region gift = workshop.takeGift(seat);
        if (gift != null) {
            return gift;
        }
        Parcel parcel = workshop.takeFromPool(seat, now);
        if (parcel == null) {
            return null;
        }
        return parcel.hasState()
                ? packer.unpack(parcel)
                : new Region(parcel.frontier().path(), null);
    }

    private void rest(long now) {
        if (unpublished) {
            publish(now);
        }
        if (explorer.isIdle()) {
            workshop.rest(seat, heard, now);
        }
    }

    /** Drains the explorer, and says whether what it has gathered should not wait. */
    private boolean gather() {
        Exports findings = explorer.drain();
        if (findings.isEmpty()) {
            return false;
        }
        harvest.add(findings);
        return enumerating
                ? harvest.words() >= BATCH_WORDS || harvest.count() >= workshop.quota()
                : findings.count() > 0 || findings.bound().isPresent() || findings.proved();
    }

    private void share(long now) {
        Taker taker = workshop.claim();
        if (taker == null) {
            return;
        }
        Region region = explorer.split();
        if (region == null) {
            workshop.release(taker);
        } else if (taker == Taker.NEIGHBOUR) {
            workshop.giveToNeighbour(seat, account(now), region, now);
        } else {
            workshop.export(seat, account(now), packer.pack(region), now);
        }
    }

    private void publish(long now) {
        workshop.publish(seat, account(now), now);
    }

    private Account account(long now) {
        gather();
        Frontier frontier = explorer.frontier();
        holding = frontier != null;
        unpublished = false;
        publishAt = now
                + PUBLISHING_PERIOD
                + (frontier == null ? 0 : frontier.path().size() * PERIOD_PER_DECISION);
        return new Account(harvest.take(), frontier, explorer.wantsRegion(), explorer.statistics());
    }
}
