package dev.whittle.engine.model;

/** A constraint that has added its companions to the model, and is only posted from now on so as not to add them twice. */
public record Rewritten(Constraint constraint) implements Constraint {
    @Override
    public boolean isSatisfiedBy(long[] values) {
        return constraint.isSatisfiedBy(values);
    }

    @Override
    public void post(Poster poster) {
        constraint.post(poster);
    }
}
