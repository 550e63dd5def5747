package dev.whittle.engine.portfolio;

/**
 * Estimates whether a depth-first search is going to end, from the share of its tree that is left if each decision
 * halves it (Knuth, 1975; Kilby et al., 2006). Real trees are lopsided, so that share says little by itself. But a
 * search that will end keeps shrinking it by a visible factor, and one that is lost deep down does not move it at all.
 */
final class TreeProgress {
    /** To halve what is left this often, each time that its work doubles, gives a search the full promise. */
    private static final double BRISK_HALVINGS = 0.6;

    /** The halvings so far, as of the last two times at which the work had grown by half. */
    private double older;

    private double newer;
    private double halvings;
    private double lastShare;
    private long nextMark;

    /** Hears that the tree is now another, or has been split. */
    void noteNewTree() {
        lastShare = 0;
    }

    /** Hears what share is left after how much work, and returns the promise, from 0 to 1. */
    double promise(double share, long work) {
        if (share > 0 && share < lastShare) {
            halvings += Math.log(lastShare / share) / Math.log(2);
        }
        lastShare = share;
        if (work >= nextMark) {
            older = newer;
            newer = halvings;
            nextMark = work + work / 2;
        }
        double briskness = Math.min(1, (halvings - older) / BRISK_HALVINGS);
        return briskness * briskness;
    }
}
