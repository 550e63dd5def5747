package dev.whittle.engine.neighbourhood;

/**
 * What one load or time allows at each node of a plan, seen from the start of its route and from the end. An
 * insertion is then checked in constant time (Savelsbergh, 1992).
 */
final class RouteWindows {
    private final long[][] transits;
    private final boolean exact;
    private final long[] least;
    private final long[] most;
    private final long[] forwardLeast;
    private final long[] forwardMost;
    private final long[] backwardLeast;
    private final long[] backwardMost;

    RouteWindows(RoutingProblem.Quantity quantity) {
        transits = quantity.transits();
        exact = quantity.exact();
        least = quantity.least();
        most = quantity.most();
        forwardLeast = least.clone();
        forwardMost = most.clone();
        backwardLeast = least.clone();
        backwardMost = most.clone();
    }

    /** Works out the windows of a route, and says whether it is feasible. */
    boolean refresh(int start, int end, int[] next, int[] previous) {
        for (int node = start; node != end; node = next[node]) {
            int head = next[node];
            long transit = transits[node][head];
            forwardLeast[head] = Math.max(least[head], forwardLeast[node] + transit);
            forwardMost[head] = exact ? Math.min(most[head], forwardMost[node] + transit) : most[head];
            if (forwardLeast[head] > forwardMost[head]) {
                return false;
            }
        }
        for (int node = end; node != start; node = previous[node]) {
            int tail = previous[node];
            long transit = transits[tail][node];
            backwardMost[tail] = Math.min(most[tail], backwardMost[node] - transit);
            backwardLeast[tail] = exact ? Math.max(least[tail], backwardLeast[node] - transit) : least[tail];
        }
        return true;
    }

    boolean admits(int before, int visit, int after) {
        long arrival = transits[before][visit];
        long departure = transits[visit][after];
        long low = Math.max(least[visit], forwardLeast[before] + arrival);
        long high = Math.min(most[visit], backwardMost[after] - departure);
        if (exact) {
            low = Math.max(low, backwardLeast[after] - departure);
            high = Math.min(high, forwardMost[before] + arrival);
        }
        return low <= high;
    }
}
