package dev.whittle.engine.constraint.packing;

import dev.whittle.engine.constraint.scheduling.Cumulative;
import dev.whittle.engine.constraint.separation.Apart;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Values;
import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Poster;
import dev.whittle.engine.model.Rewriter;
import java.util.stream.IntStream;

/**
 * Of any two boxes, one ends before the other begins along one of the axes.
 *
 * @param strict whether a box without width or height must also keep out of the others; if not, it may lie anywhere
 */
public record Diffn(int[] x, int[] y, int[] widths, int[] heights, boolean strict) implements Constraint {
    public Diffn {
        if (x.length != y.length || x.length != widths.length || x.length != heights.length) {
            throw new IllegalArgumentException("diffn has " + x.length + " x positions, " + y.length + " y positions, "
                    + widths.length + " widths and " + heights.length + " heights");
        }
    }

    @Override
    public boolean isSatisfiedBy(long[] values) {
        return pairs().isSatisfiedBy(values);
    }

    @Override
    public boolean rewrite(Rewriter rewriter) {
        rewriter.add(pairs());
        boolean rigid = IntStream.concat(IntStream.of(widths), IntStream.of(heights))
                .mapToObj(rewriter::domain)
                .allMatch(size -> size.isSingleton() && size.min() >= 0);
        if (rigid && x.length > 2) {
            project(rewriter, x, widths, y, heights);
            project(rewriter, y, heights, x, widths);
        }
        return true;
    }

    @Override
    public void post(Poster poster) {
        pairs().post(poster);
    }

    private Apart pairs() {
        return new Apart(x, y, widths, heights, strict);
    }

    /** Adds that the boxes over any point of one axis fit into the room that there is across it. */
    private static void project(Rewriter rewriter, int[] along, int[] lengths, int[] across, int[] breadths) {
        long low = Long.MAX_VALUE;
        long high = Long.MIN_VALUE;
        for (int box = 0; box < along.length; box++) {
            IntSet position = rewriter.domain(across[box]);
            low = Math.min(low, position.min());
            high = Math.max(
                    high, position.max() + rewriter.domain(breadths[box]).max());
        }
        long room = Values.saturatedSum(high, -low);
        if (room <= Values.MAX) {
            rewriter.add(new Cumulative(along, lengths, breadths, rewriter.constant(room), Consistency.DEFAULT));
        }
    }
}
