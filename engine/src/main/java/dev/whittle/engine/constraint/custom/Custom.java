package dev.whittle.engine.constraint.custom;

import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Poster;
import dev.whittle.engine.model.Reification;
import java.util.Arrays;

/** The Boolean control is true exactly when the {@link Filter} of this name accepts the variables' values. */
public record Custom(String name, int[] variables, long[] parameters, int control) implements Constraint {
    @Override
    public boolean isSatisfiedBy(long[] values) {
        long[] own =
                Arrays.stream(variables).mapToLong(variable -> values[variable]).toArray();
        return Reification.EQUIVALENT.holds(values[control], Filters.named(name).isSatisfiedBy(own, parameters));
    }

    @Override
    public void post(Poster poster) {
        poster.add(new Filtering(
                Filters.named(name), poster.variables(variables), parameters, poster.literal(control, true)));
    }
}
