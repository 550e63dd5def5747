package dev.whittle.engine.constraint.logic;

import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Poster;
import dev.whittle.engine.model.Reification;
import dev.whittle.engine.model.Rewriter;

/** A control of the condition that every positive variable is true, and every negative one is false. */
public record Conjunction(int[] positive, int[] negative, int control, Reification reification) implements Constraint {
    @Override
    public boolean isSatisfiedBy(long[] values) {
        return reification.holds(values[control], !opposite().isSatisfiedBy(values));
    }

    @Override
    public boolean rewrite(Rewriter rewriter) {
        if (reification == Reification.EQUIVALENT && rewriter.domain(control).max() == 0) {
            rewriter.add(opposite());
            return true;
        }
        return false;
    }

    @Override
    public void post(Poster poster) {
        Clause opposite = opposite();
        Control governing = Control.of(poster, control, reification).ofOpposite();
        Literals.postAnyOf(poster, governing, opposite.positive(), opposite.negative());
    }

    private Clause opposite() {
        return new Clause(/* positive= */ negative, /* negative= */ positive);
    }
}
