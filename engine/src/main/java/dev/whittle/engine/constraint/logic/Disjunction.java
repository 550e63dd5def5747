package dev.whittle.engine.constraint.logic;

import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Poster;
import dev.whittle.engine.model.Reification;
import dev.whittle.engine.model.Rewriter;
import java.util.Arrays;

/** A control of the condition that some positive variable is true, or some negative one is false. */
public record Disjunction(int[] positive, int[] negative, int control, Reification reification) implements Constraint {
    @Override
    public boolean isSatisfiedBy(long[] values) {
        return reification.holds(values[control], Literals.anyTrue(values, positive, negative));
    }

    @Override
    public boolean rewrite(Rewriter rewriter) {
        if (rewriter.domain(control).min() == 1) {
            rewriter.add(new Clause(positive, negative));
            return true;
        }
        if (reification == Reification.IMPLIES) {
            int[] withControl = Arrays.copyOf(negative, negative.length + 1);
            withControl[negative.length] = control;
            rewriter.add(new Clause(positive, withControl));
            return true;
        }
        return false;
    }

    @Override
    public void post(Poster poster) {
        Literals.postAnyOf(poster, Control.of(poster, control, reification), positive, negative);
    }
}
