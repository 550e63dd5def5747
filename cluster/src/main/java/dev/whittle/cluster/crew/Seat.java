package dev.whittle.cluster.crew;

import dev.whittle.cluster.protocol.Bulletin;
import dev.whittle.engine.work.Frontier;
import dev.whittle.engine.work.Region;
import dev.whittle.engine.work.Statistics;
import org.jspecify.annotations.Nullable;

/** One thread as its {@link Workshop} knows it, from what it last published. Only the workshop touches it. */
final class Seat {
    static final long NEVER = -1;

    final Bulletin.Member reader;

    @Nullable
    Frontier frontier;

    /** A region that another thread has split off for it, and that it has yet to open. */
    @Nullable
    Region gift;

    Statistics statistics = Statistics.NONE;

    /** Since when it has wanted a region. */
    long waitingSince = NEVER;

    /** The edition of the workshop in which it found nothing to do. */
    long idleIn = NEVER;

    boolean left;

    Seat(Bulletin.Member reader) {
        this.reader = reader;
    }
}
