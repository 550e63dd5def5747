package dev.whittle.engine.presolve;

import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Values;
import org.jspecify.annotations.Nullable;

/** Half of a maximum or minimum: the result is at least the extremum, or at most. Only a relaxation holds one. */
final class ExtremumBound extends Item {
    private final int result;
    private final boolean atMost;

    private ExtremumBound(int[] scope, int result, boolean atMost) {
        super(scope);
        this.result = result;
        this.atMost = atMost;
    }

    /** Nothing unless the result can follow the extremum as far as that goes, upwards for a bound from above. */
    static @Nullable ExtremumBound of(
            Item whole, int[] arguments, int result, boolean greatest, boolean atMost, VariableStore store) {
        long reach = greatest ? Values.MIN : Values.MAX;
        for (int argument : arguments) {
            if (store.isNegated(argument) || store.root(argument) == store.root(result)) {
                return null;
            }
            long end = IntSets.end(store.domain(argument), atMost);
            reach = greatest ? Math.max(reach, end) : Math.min(reach, end);
        }
        IntSet domain = store.domain(result);
        boolean follows = domain.isRange() && (atMost ? reach <= domain.max() : reach >= domain.min());
        return follows && !store.isNegated(result) ? new ExtremumBound(whole.scope, store.root(result), atMost) : null;
    }

    @Override
    Item simplify(WorkingModel model) {
        return this;
    }

    @Override
    boolean locks(int variable, boolean up) {
        return (variable == result) == (up == atMost);
    }

    @Override
    @Nullable
    Item halfThatLocks(int variable, boolean up, VariableStore store) {
        return null;
    }
}
