package dev.whittle.api;

import dev.whittle.engine.constraint.custom.Filter;
import dev.whittle.engine.constraint.custom.Filters;
import dev.whittle.engine.kernel.Event;
import dev.whittle.engine.kernel.Explanation;
import dev.whittle.engine.kernel.State;
import org.jspecify.annotations.Nullable;

/** A user's propagator as the engine's filter. Two are equal if their classes are, since propagators keep no state. */
final class UserFilter implements Filter {
    private final Propagator propagator;

    UserFilter(Propagator propagator) {
        this.propagator = propagator;
    }

    static UserFilter register(Class<? extends Propagator> type) {
        try {
            UserFilter filter = new UserFilter(type.getConstructor().newInstance());
            Filters.register(filter);
            return filter;
        } catch (ReflectiveOperationException unusable) {
            throw new IllegalArgumentException(
                    "the propagator " + type.getName()
                            + " must be a public class with a working public constructor without arguments",
                    unusable);
        }
    }

    @Override
    public String name() {
        return propagator.name();
    }

    @Override
    public Event event() {
        return Event.valueOf(propagator.trigger().name());
    }

    @Override
    public boolean isSatisfiedBy(long[] values, long[] parameters) {
        return propagator.isSatisfied(DomainScope.of(values, parameters));
    }

    @Override
    public boolean prune(State state, int[] variables, long[] parameters) {
        return new Pruning(state, variables, parameters).by(propagator);
    }

    @Override
    public void explain(Explanation why, int[] variables, long[] parameters) {
        propagator.explain(new Question(why, variables, parameters));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof UserFilter filter
                && filter.propagator.getClass().equals(propagator.getClass());
    }

    @Override
    public int hashCode() {
        return propagator.getClass().hashCode();
    }

    @Override
    public String toString() {
        return propagator.getClass().getName();
    }
}
