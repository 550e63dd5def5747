package dev.whittle.engine.constraint.logic;

import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Poster;

/** Some positive variable is true, or some negative one is false. */
public record Clause(int[] positive, int[] negative) implements Constraint {
    @Override
    public boolean isSatisfiedBy(long[] values) {
        return Literals.anyTrue(values, positive, negative);
    }

    @Override
    public void post(Poster poster) {
        Literals.postAnyOf(poster, Control.always(poster), positive, negative);
    }
}
