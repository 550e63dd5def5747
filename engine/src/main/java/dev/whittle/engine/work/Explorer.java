package dev.whittle.engine.work;

import org.jspecify.annotations.Nullable;

/**
 * One thread's part in a solve: the portfolio members that it runs by turns, with at most one region of the split
 * tree. It is driven from outside, by one thread at a time, and knows no clock.
 *
 * <p>Between any two calls, the solutions drained so far and those in the {@link #frontier()} are together exactly the
 * wanted solutions of the regions that were opened and not split off.
 */
public interface Explorer {
    /** Searches for about a millisecond, or less if it finds something. It returns also from a long propagation. */
    void step();

    /** Whether it searches regions and has none. It may have other work meanwhile. */
    boolean wantsRegion();

    /** Whether {@link #step()} has nothing to do until a region arrives. */
    boolean isIdle();

    /** Takes a region, while it {@link #wantsRegion()}. */
    void open(Region region);

    /** Gives away its shallowest open node, trimmed, or nothing if it has none to spare just now. */
    @Nullable
    Region split();

    /** What is left of its region, or nothing if it holds none. */
    @Nullable
    Frontier frontier();

    /** Drops its region. */
    void abandon();

    void receive(Imports imports);

    Exports drain();

    /** The best of what it has learnt, in about so many literals. It rests on the solutions drained so far. */
    Knowledge knowledge(int literals);

    /** All that it has counted since it was made. */
    Statistics statistics();
}
