package dev.whittle.engine.constraint.ordering;

import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Poster;

/** One array comes before another in lexicographic order, or equals it unless strict. A proper prefix comes first. */
public record Lex(int[] lesser, int[] greater, boolean strict) implements Constraint {
    @Override
    public boolean isSatisfiedBy(long[] values) {
        for (int i = 0; i < sharedLength(); i++) {
            if (values[lesser[i]] != values[greater[i]]) {
                return values[lesser[i]] < values[greater[i]];
            }
        }
        return allowsTie();
    }

    @Override
    public void post(Poster poster) {
        IntList xs = new IntList();
        IntList ys = new IntList();
        for (int i = 0; i < sharedLength(); i++) {
            if (poster.variable(lesser[i]) != poster.variable(greater[i])) {
                xs.add(poster.variable(lesser[i]));
                ys.add(poster.variable(greater[i]));
            }
        }
        poster.add(new LexOrder(poster, xs.toArray(), ys.toArray(), allowsTie()));
    }

    private int sharedLength() {
        return Math.min(lesser.length, greater.length);
    }

    /** Whether the arrays may be equal over their shared length. */
    private boolean allowsTie() {
        return strict ? lesser.length < greater.length : lesser.length <= greater.length;
    }
}
