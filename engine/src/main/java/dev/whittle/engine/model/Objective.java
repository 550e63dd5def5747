package dev.whittle.engine.model;

import dev.whittle.engine.domain.Relation;

/** The variable to make as small, or as large, as possible. */
public record Objective(int variable, boolean maximize) {
    public boolean isBetter(long value, long than) {
        return maximize ? value > than : value < than;
    }

    /** The relation that keeps the objective as good as a value, or better. */
    public Relation asGoodAs() {
        return maximize ? Relation.AT_LEAST : Relation.AT_MOST;
    }

    /** The worst value that is better than the given one. */
    public long improve(long value) {
        return maximize ? value + 1 : value - 1;
    }
}
