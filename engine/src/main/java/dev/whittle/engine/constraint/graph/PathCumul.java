package dev.whittle.engine.constraint.graph;

import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Values;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Poster;
import dev.whittle.engine.model.Rewriter;

/**
 * A quantity that accumulates along routes, such as a load or a time. Where node {@code i} has the successor {@code j},
 * {@code cumuls[j] >= cumuls[i] + transit(i, j)}. Nodes are numbered from 0, one for each cumul. Those beyond the
 * successors end a route, and a node that is its own successor is on none.
 *
 * @param amounts what any arc into each node adds
 * @param arcs what each arc adds beyond that, with a row for each successor variable; or nothing
 * @param exact whether the two sides are equal, so that there is no waiting
 */
public record PathCumul(int[] successors, int[] cumuls, long[] amounts, long[] arcs, boolean exact)
        implements Constraint {
    public PathCumul {
        if (successors.length > cumuls.length
                || amounts.length != cumuls.length
                || (arcs.length > 0 && arcs.length != (long) successors.length * cumuls.length)) {
            throw new IllegalArgumentException("a path has " + successors.length + " successors, " + cumuls.length
                    + " cumuls, " + amounts.length + " amounts and " + arcs.length + " arcs");
        }
    }

    /** What the arc adds, or {@code ±Long.MAX_VALUE} where that is more than two values can differ by. */
    public long transit(int tail, int head) {
        return Values.saturatedSum(amounts[head], arcs.length == 0 ? 0 : arcs[tail * cumuls.length + head]);
    }

    @Override
    public boolean isSatisfiedBy(long[] values) {
        for (int tail = 0; tail < successors.length; tail++) {
            long head = values[successors[tail]];
            if (head < 0 || head >= cumuls.length) {
                return false;
            }
            long rise = values[cumuls[(int) head]] - values[cumuls[tail]];
            long transit = transit(tail, (int) head);
            if (head != tail && (exact ? rise != transit : rise < transit)) {
                return false;
            }
        }
        return true;
    }

    @Override
    public boolean rewrite(Rewriter rewriter) {
        IntSet nodes = IntSet.range(0, cumuls.length - 1L);
        for (int successor : successors) {
            rewriter.restrict(successor, nodes);
        }
        return successors.length == 0;
    }

    @Override
    public void post(Poster poster) {
        poster.add(new CumulBounds(
                poster, new PathCumul(poster.variables(successors), poster.variables(cumuls), amounts, arcs, exact)));
    }
}
