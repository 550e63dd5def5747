package dev.whittle.cluster.protocol;

import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.work.Frontier;
import java.util.BitSet;
import java.util.List;

/**
 * Work on its way between nodes.
 *
 * @param state the packed region at the end of the frontier's path, or no bytes if its decisions must be replayed; the
 *     coordinator passes it on unread
 * @param wholeStateBytes what the state would have taken untrimmed
 */
public record Parcel(Frontier frontier, byte[] state, long wholeStateBytes) {
    private static final byte[] NO_STATE = {};

    public static Parcel of(Frontier frontier) {
        return new Parcel(frontier, NO_STATE, 0);
    }

    public static Parcel of(List<Atom> decisions) {
        return of(new Frontier(decisions, new BitSet()));
    }

    public boolean hasState() {
        return state.length > 0;
    }

    /** The number of decisions that lead to the largest region of a frontier. */
    public static int depth(Frontier frontier) {
        return frontier.open().isEmpty()
                ? frontier.path().size()
                : frontier.open().nextSetBit(0) + 1;
    }
}
