package dev.whittle.engine.relax;

import dev.whittle.engine.constraint.graph.PathCumul;
import dev.whittle.engine.domain.IntSet;
import java.util.stream.IntStream;

/**
 * The rows of a {@link PathCumul}, one for each arc, as Miller, Tucker and Zemlin write them. They are weak by
 * themselves, and serve the rounded capacity cuts that are found from them, so a quantity that depends on arcs and
 * not on nodes alone gets none.
 */
final class RouteRows {
    private final ColumnMap map;
    private final RowWriter writer;

    RouteRows(ColumnMap map, RowWriter writer) {
        this.map = map;
        this.writer = writer;
    }

    void write(PathCumul path) {
        int[] successors = path.successors();
        double arcs = IntStream.of(successors)
                .mapToDouble(successor -> (double) map.size(successor))
                .sum();
        if (path.arcs().length > 0 || !writer.isFull() || !writer.hasRoomFor(5 * arcs)) {
            return;
        }
        IntSet nodes = IntSet.range(0, path.cumuls().length - 1L);
        for (int tail = 0; tail < successors.length; tail++) {
            for (long head : map.domain(successors[tail]).intersect(nodes).toArray()) {
                long transit = path.transit(tail, (int) head);
                if (head != tail && transit > 0) {
                    Affine early = map.valueOf(path.cumuls()[tail]).plus(transit);
                    writer.implies(
                            map.takes(successors[tail], head), early.minus(map.valueOf(path.cumuls()[(int) head])));
                }
            }
        }
    }
}
