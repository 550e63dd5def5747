package dev.whittle.engine.constraint.counting;

import dev.whittle.engine.constraint.values.ValueWindows;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.kernel.Event;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.kernel.Subscriptions;
import dev.whittle.engine.model.Poster;

/** Counts the variables that lie in a set. */
final class SetCount extends PredicateCount {
    private final ValueWindows windows;
    private final long[] members;

    SetCount(Poster poster, int[] variables, IntSet values, int count) {
        super(poster, variables, count);
        windows = ValueWindows.covering(ValueWindows.union(variables, poster::domain));
        members = windows.mask(values);
    }

    @Override
    public void subscribe(Subscriptions subscriptions) {
        subscriptions.on(variables, Event.DOMAIN);
        subscriptions.on(count, Event.BOUNDS);
    }

    @Override
    Verdict test(State state, int variable) {
        long inside = 0;
        long outside = 0;
        for (int window = 0; window < members.length; window++) {
            long bits = windows.bits(state, variable, window);
            inside |= bits & members[window];
            outside |= bits & ~members[window];
        }
        return inside == 0 ? Verdict.FAILS : outside == 0 ? Verdict.PASSES : Verdict.OPEN;
    }

    @Override
    boolean decide(State state, int variable, boolean passes) {
        return passes ? windows.retain(state, variable, members) : windows.remove(state, variable, members);
    }
}
