package dev.whittle.engine.constraint.separation;

import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Poster;
import dev.whittle.engine.model.Rewriter;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Of any two boxes, one ends before the other begins along one of the axes. It looks at pairs alone. Other constraints
 * are rewritten to it and no model holds it, so it is not a record and is never stored.
 */
public final class Apart implements Constraint {
    /** Up to this many boxes, a learning search gets Booleans for how each two lie to each other. */
    private static final int MOST_BOXES_TO_DECOMPOSE = 100;

    private final int[] x;
    private final int[] y;
    private final int[] widths;
    private final int[] heights;
    private final boolean strict;

    /** The arrays have one length. Unless strict, a box without width or height may lie anywhere. */
    public Apart(int[] x, int[] y, int[] widths, int[] heights, boolean strict) {
        this.x = x;
        this.y = y;
        this.widths = widths;
        this.heights = heights;
        this.strict = strict;
    }

    @Override
    public boolean isSatisfiedBy(long[] values) {
        int[] solid = IntStream.range(0, x.length)
                .filter(box -> strict || (values[widths[box]] != 0 && values[heights[box]] != 0))
                .toArray();
        for (int one = 0; one < solid.length; one++) {
            for (int other = 0; other < one; other++) {
                if (!endsBefore(values, solid[one], solid[other]) && !endsBefore(values, solid[other], solid[one])) {
                    return false;
                }
            }
        }
        return true;
    }

    @Override
    public boolean rewrite(Rewriter rewriter) {
        if (!rewriter.isLearning() || x.length > MOST_BOXES_TO_DECOMPOSE) {
            return x.length < 2;
        }
        int[][] flat = new int[x.length][];
        for (int one = 0; one < x.length; one++) {
            flat[one] = strict ? new int[0] : Precedence.zeroTests(rewriter, widths[one], heights[one]);
            for (int other = 0; other < one; other++) {
                List<Precedence> sides = List.of(
                        new Precedence(x[one], widths[one], x[other]),
                        new Precedence(x[other], widths[other], x[one]),
                        new Precedence(y[one], heights[one], y[other]),
                        new Precedence(y[other], heights[other], y[one]));
                if (sides.stream().noneMatch(side -> side.isCertain(rewriter))) {
                    Precedence.requireAny(rewriter, sides, flat[one], flat[other]);
                }
            }
        }
        return true;
    }

    @Override
    public void post(Poster poster) {
        int[][] positions = {poster.variables(x), poster.variables(y)};
        int[][] sizes = {poster.variables(widths), poster.variables(heights)};
        poster.add(new NoOverlap(poster, positions, sizes, strict));
    }

    private boolean endsBefore(long[] values, int box, int other) {
        return values[x[box]] + values[widths[box]] <= values[x[other]]
                || values[y[box]] + values[heights[box]] <= values[y[other]];
    }
}
