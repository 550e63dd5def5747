package dev.whittle.engine.cuts;

/** Looks for one family of cuts. */
public interface Separator {
    /** Offers to the round those cuts that its point may violate. */
    void separate(CutRound round);
}
