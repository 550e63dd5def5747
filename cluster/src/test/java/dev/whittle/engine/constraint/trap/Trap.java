package dev.whittle.engine.constraint.trap;

import dev.whittle.engine.kernel.Event;
import dev.whittle.engine.kernel.Propagator;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.kernel.Status;
import dev.whittle.engine.kernel.Subscriptions;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.Poster;
import java.util.ArrayList;
import java.util.List;

/** A constraint that always holds, but whose propagator crashes when its variable is fixed within a range. */
public record Trap(int variable, long from, long to, Crash crash) implements Constraint {
    /** The system property that makes {@link Crash#EXHAUST_MEMORY} do so, in a process that is meant to suffer it. */
    public static final String ARMED = "trap.armed";

    /** How it crashes. */
    public enum Crash {
        THROW,
        EXHAUST_MEMORY
    }

    public Model addTo(Model model) {
        List<Constraint> constraints = new ArrayList<>(model.constraints());
        constraints.add(this);
        return new Model(model.domains(), constraints, model.outputs(), model.objective(), model.search());
    }

    @Override
    public boolean isSatisfiedBy(long[] values) {
        return true;
    }

    @Override
    public void post(Poster poster) {
        int watched = poster.variable(variable);
        poster.add(new Propagator() {
            @Override
            public void subscribe(Subscriptions subscriptions) {
                subscriptions.on(watched, Event.FIXED);
            }

            @Override
            public Status propagate(State state) {
                if (!state.isFixed(watched)) {
                    return Status.FIXPOINT;
                }
                if (state.min(watched) >= from && state.min(watched) <= to) {
                    spring();
                }
                return Status.SUBSUMED;
            }
        });
    }

    private void spring() {
        if (crash == Crash.THROW) {
            throw new IllegalStateException("the trap has sprung");
        }
        List<long[]> hoard = new ArrayList<>();
        while (Boolean.getBoolean(ARMED) && hoard.size() < Integer.MAX_VALUE) {
            hoard.add(new long[1 << 17]);
        }
    }
}
