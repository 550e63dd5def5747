package dev.whittle.engine.model;

import dev.whittle.engine.domain.Values;

/**
 * After how many failures a search starts again.
 *
 * @param scale the failures of the first run
 * @param base the growth from one run to the next, if {@link Kind#GEOMETRIC}
 */
public record Restarts(Kind kind, long scale, double base) {
    public static final Restarts NONE = new Restarts(Kind.NONE, 1, 1);

    /** The shape of the sequence of limits. */
    public enum Kind {
        NONE,
        CONSTANT,
        LINEAR,
        LUBY,
        GEOMETRIC
    }

    public Restarts {
        if (scale < 1 || !(base >= 1)) {
            throw new IllegalArgumentException("restarts need a scale and a base of at least 1");
        }
    }

    public static Restarts luby(long scale) {
        return new Restarts(Kind.LUBY, scale, 1);
    }

    public static Restarts geometric(double base, long scale) {
        return new Restarts(Kind.GEOMETRIC, scale, base);
    }

    /** The failures allowed in a run; the first is run 1. */
    public long limit(long run) {
        return switch (kind) {
            case NONE -> Long.MAX_VALUE;
            case CONSTANT -> scale;
            case LINEAR -> Values.saturatedProduct(scale, run);
            case LUBY -> Values.saturatedProduct(scale, lubyTerm(run));
            case GEOMETRIC -> (long) (scale * Math.pow(base, (double) (run - 1)));
        };
    }

    /** 1, 1, 2, 1, 1, 2, 4, … (Luby, Sinclair and Zuckerman, 1993). */
    private static long lubyTerm(long run) {
        long position = run;
        while (Long.bitCount(position + 1) != 1) {
            position -= Long.highestOneBit(position) - 1;
        }
        return (position + 1) / 2;
    }
}
