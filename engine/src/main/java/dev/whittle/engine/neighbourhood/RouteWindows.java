package dev.whittle.engine.neighbourhood;

import dev.whittle.engine.constraint.graph.PathCumul;
import dev.whittle.engine.model.Model;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * What one {@link PathCumul} allows at each node of a plan, seen from the start of its route and from the end. An
 * insertion is then checked in constant time (Savelsbergh, 1992).
 */
final class RouteWindows {
    private final PathCumul path;
    private final long[] least;
    private final long[] most;
    private final long[] forwardLeast;
    private final long[] forwardMost;
    private final long[] backwardLeast;
    private final long[] backwardMost;

    RouteWindows(PathCumul path, Model model) {
        this.path = path;
        least = IntStream.of(path.cumuls())
                .mapToLong(cumul -> model.domain(cumul).min())
                .toArray();
        most = IntStream.of(path.cumuls())
                .mapToLong(cumul -> model.domain(cumul).max())
                .toArray();
        forwardLeast = least.clone();
        forwardMost = most.clone();
        backwardLeast = least.clone();
        backwardMost = most.clone();
    }

    /** Whether no sum along a route can overflow. */
    static boolean fits(PathCumul path) {
        return Stream.of(path.amounts(), path.arcs())
                .flatMapToLong(LongStream::of)
                .allMatch(transit -> transit > -Plan.LARGEST && transit < Plan.LARGEST);
    }

    /** Works out the windows of a route, and says whether it is feasible. */
    boolean refresh(int start, int end, int[] next, int[] previous) {
        boolean exact = path.exact();
        for (int node = start; node != end; node = next[node]) {
            int head = next[node];
            long transit = path.transit(node, head);
            forwardLeast[head] = Math.max(least[head], forwardLeast[node] + transit);
            forwardMost[head] = exact ? Math.min(most[head], forwardMost[node] + transit) : most[head];
            if (forwardLeast[head] > forwardMost[head]) {
                return false;
            }
        }
        for (int node = end; node != start; node = previous[node]) {
            int tail = previous[node];
            long transit = path.transit(tail, node);
            backwardMost[tail] = Math.min(most[tail], backwardMost[node] - transit);
            backwardLeast[tail] = exact ? Math.max(least[tail], backwardLeast[node] - transit) : least[tail];
        }
        return true;
    }

    boolean admits(int before, int visit, int after) {
        long arrival = path.transit(before, visit);
        long departure = path.transit(visit, after);
        long low = Math.max(least[visit], forwardLeast[before] + arrival);
        long high = Math.min(most[visit], backwardMost[after] - departure);
        if (path.exact()) {
            low = Math.max(low, backwardLeast[after] - departure);
            high = Math.min(high, forwardMost[before] + arrival);
        }
        return low <= high;
    }
}
