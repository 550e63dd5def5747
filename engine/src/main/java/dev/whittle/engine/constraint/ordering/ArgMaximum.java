package dev.whittle.engine.constraint.ordering;

import dev.whittle.engine.constraint.element.Indices;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Poster;
import dev.whittle.engine.model.Rewriter;

/** The index is that of the first greatest argument, where the first argument has the given index. */
public record ArgMaximum(int[] arguments, long firstIndex, int index) implements Constraint {
    public ArgMaximum {
        Indices.requireValid(firstIndex);
    }

    @Override
    public boolean isSatisfiedBy(long[] values) {
        return FirstExtreme.isAt(values, arguments, values[index] - firstIndex, 1);
    }

    @Override
    public boolean rewrite(Rewriter rewriter) {
        rewriter.restrict(index, Indices.of(firstIndex, arguments.length));
        return false;
    }

    @Override
    public void post(Poster poster) {
        poster.add(new FirstExtreme(poster, poster.variables(arguments), firstIndex, poster.variable(index), false));
    }
}
