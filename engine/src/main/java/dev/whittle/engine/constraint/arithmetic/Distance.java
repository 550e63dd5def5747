package dev.whittle.engine.constraint.arithmetic;

import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Poster;

/** {@code |x - centre| = distance}, for a narrow {@code x} and numbers far from overflow. No model holds it. */
public final class Distance implements Constraint {
    private final int x;
    private final long centre;
    private final int distance;

    public Distance(int x, long centre, int distance) {
        this.x = x;
        this.centre = centre;
        this.distance = distance;
    }

    @Override
    public boolean isSatisfiedBy(long[] values) {
        return Math.abs(values[x] - centre) == values[distance];
    }

    @Override
    public void post(Poster poster) {
        poster.add(new DistanceBounds(poster.variable(x), centre, poster.variable(distance)));
    }
}
