package dev.whittle.engine.presolve;

import org.jspecify.annotations.Nullable;

/** A constraint during presolve. Its meaning never changes: a simpler item replaces it. */
abstract sealed class Item permits ControlledItem, RecordItem, ExtremumBound {
    /** The variables, each as often as it occurs. In a settled model they are open roots. */
    final int[] scope;

    // The working model's marks.
    boolean alive = true;
    boolean queued;
    boolean indexed;

    Item(int[] scope) {
        this.scope = scope;
    }

    /** Takes a step towards the normal form. Returns this item if there is none, and nothing if no item is needed. */
    abstract @Nullable Item simplify(WorkingModel model);

    /** Whether moving just this variable, up or else down, can violate the constraint: a lock (Achterberg, 2007). */
    abstract boolean locks(int variable, boolean up);

    /**
     * If this item defines the variable, the half of it that locks the given direction, as {@code y ≥ f(x)} is of
     * {@code y = f(x)} downwards. Wherever that half holds, a move in that direction satisfies the whole item.
     */
    abstract @Nullable Item halfThatLocks(int variable, boolean up, VariableStore store);
}
