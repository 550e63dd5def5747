package dev.whittle.engine.branch;

import java.util.Arrays;

/** Values for a search to steer towards, such as those of the best solution so far. */
public final class Guide {
    private static final long UNKNOWN = Long.MIN_VALUE;

    private final long[] targets;

    public Guide(int variableCount) {
        targets = new long[variableCount];
        Arrays.fill(targets, UNKNOWN);
    }

    public boolean knows(int variable) {
        return targets[variable] != UNKNOWN;
    }

    public long target(int variable) {
        return targets[variable];
    }

    public void aim(int variable, long value) {
        targets[variable] = value;
    }

    public void forget(int variable) {
        targets[variable] = UNKNOWN;
    }
}
