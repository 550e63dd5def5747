package dev.whittle.api;

import org.jspecify.annotations.Nullable;

/**
 * Which variables a model has: those that were made in it, and the first ones of the model that it was copied from. It
 * is immutable, so that expressions and solutions can be checked while the model changes.
 */
final class Lineage {
    private final @Nullable Lineage parent;
    private final int inherited;

    Lineage() {
        this(null, 0);
    }

    private Lineage(@Nullable Lineage parent, int inherited) {
        this.parent = parent;
        this.inherited = inherited;
    }

    /** The lineage of a copy that is made when the model has so many variables. */
    Lineage copiedAt(int variableCount) {
        // A model without variables of its own is passed over, so that copies of copies stay cheap to check.
        return new Lineage(variableCount == inherited ? parent : this, variableCount);
    }

    boolean has(Operator.Variable variable) {
        int limit = Integer.MAX_VALUE;
        for (Lineage at = this; at != null && variable.index() < limit; at = at.parent) {
            if (at == variable.lineage()) {
                return true;
            }
            limit = at.inherited;
        }
        return false;
    }

    void require(ExpressionNode node) {
        if (node.newest != null && !has(node.newest)) {
            throw new IllegalArgumentException(node + " belongs to another model");
        }
    }
}
