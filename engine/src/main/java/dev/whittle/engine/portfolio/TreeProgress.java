package dev.whittle.engine.portfolio;

/**
 * Estimates whether a depth-first search is going to end, from the share of its tree that is left if each decision
 * halves it (Knuth, 1975; Kilby et al., 2006). Real trees are lopsided, so that share says little by itself. But a
 * search that will end keeps shrinking it by a visible factor, and one that is lost deep down does not move it at all.
 */
final class TreeProgress {
    /** To halve what is left this often, each time that its work doubles, gives a search the full promise. */
    private static final double BRISK_HALVINGS = 0.6;

    /** A tree that would end, at its recent pace, within so many times the work of its whole thread has the most hope. */
    private static final double AFFORDABLE = 2;

    private static final double MOST_HOPE = 0.5;

    /** A tree that would end within so many times the work of its thread is worth splitting among other threads. */
    private static final double WITHIN_REACH = 100;

    /** The halvings so far, as of the last two times at which the work had grown by half. */
    private double older;

    private double newer;
    private double halvings;
    private double lastShare;
    private double workLeft = Double.POSITIVE_INFINITY;
    private long olderWork;
    private long newerWork;

    /** Hears that the tree is now another. */
    void noteNewTree() {
        lastShare = 0;
    }

    /** Whether it has yet to hear how much of this tree there is. */
    boolean needsBaseline() {
        return lastShare == 0;
    }

    /** Hears what share is left after a split, or a first step, which only cuts off what fails at once. Neither is progress. */
    void noteBaseline(double share) {
        lastShare = share;
    }

    /** Whether the tree might end at all, if many threads were to search it. */
    boolean isWithinReach(long threadWork) {
        return workLeft <= WITHIN_REACH * (double) threadWork;
    }

    /** Hears what share is left after how much work of its own and of its thread, and returns the promise, from 0 to 1. */
    double promise(double share, long work, long threadWork) {
        if (share > 0 && share < lastShare) {
            halvings += Math.log(lastShare / share) / Math.log(2);
        }
        lastShare = share;
        if (work >= newerWork + newerWork / 2) {
            older = newer;
            newer = halvings;
            olderWork = newerWork;
            newerWork = work;
        }
        double briskness = Math.min(1, (halvings - older) / BRISK_HALVINGS);
        workLeft = (double) (1 + work - olderWork) / (Math.pow(2, halvings - older) - 1);
        double hope = Math.min(1, AFFORDABLE * (double) threadWork / workLeft);
        return olderWork == 0 ? 0 : Math.max(briskness * briskness, MOST_HOPE * hope * hope);
    }
}
