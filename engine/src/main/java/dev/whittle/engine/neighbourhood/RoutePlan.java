package dev.whittle.engine.neighbourhood;

import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.subproblem.Centre;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The routes of a {@link RoutingProblem}. A move removes strings of visits near each
 * other and inserts each again where it costs least, with a blink now and then: SISR (Christiaens and Vanden Berghe,
 * 2020). The objective is taken to be the sum of the costs that the successors look up. Visits that are left out stay so.
 */
final class RoutePlan implements Plan {
    private static final int USUALLY_REMOVED = 10;
    private static final int LONGEST_STRING = 10;
    private static final int BLINK_ONE_IN = 100;
    private static final int NONE = -1;

    private final RoutingProblem problem;
    private final int[] successors;
    private final long[][] costs;
    private final RouteWindows[] windows;
    private final int[] @Nullable [] nearest;

    /** For each route its first and last node, which stay. */
    private final IntList starts = new IntList();

    private final IntList ends = new IntList();
    private final IntList visits = new IntList();
    private final int[] next;
    private final int[] previous;
    private final int[] routeOf;
    private final int[] acceptedNext;
    private final BitSet touched = new BitSet();
    private final IntList removed = new IntList();
    private boolean opensRoutes = true;
    private long cost;
    private long acceptedCost;
    private long steps;

    RoutePlan(RoutingProblem problem) {
        this.problem = problem;
        successors = problem.successors();
        costs = problem.costs();
        int size = problem.values().length;
        List<RoutingProblem.Quantity> quantities = problem.quantities();
        // Windows of time refuse most insertions, and come last in a model.
        windows = IntStream.range(0, quantities.size())
                .mapToObj(at -> new RouteWindows(quantities.get(quantities.size() - 1 - at)))
                .toArray(RouteWindows[]::new);
        nearest = new int[size][];
        next = new int[size];
        previous = new int[size];
        routeOf = new int[size];
        acceptedNext = new int[size];
    }

    @Override
    public long load(Centre centre) {
        BitSet entered = new BitSet();
        for (int tail = 0; tail < successors.length; tail++) {
            acceptedNext[tail] = problem.nodeNamed(centre.value(successors[tail]));
            entered.set(acceptedNext[tail]);
        }
        starts.clear();
        ends.clear();
        visits.clear();
        Arrays.fill(routeOf, NONE);
        acceptedCost = 0;
        for (int start = entered.nextClearBit(0); start < successors.length; start = entered.nextClearBit(start + 1)) {
            int node = start;
            for (; node < successors.length; node = acceptedNext[node]) {
                acceptedCost += costs[node][acceptedNext[node]];
                if (node != start) {
                    visits.add(node);
                }
            }
            starts.add(start);
            ends.add(node);
        }
        System.arraycopy(acceptedNext, 0, next, 0, next.length);
        touched.set(0, starts.size());
        undo();
        return visits.isEmpty() ? INFEASIBLE : cost;
    }

    @Override
    public long move(SplittableRandom random) {
        ruin(random);
        boolean feasible = true;
        for (int route = touched.nextSetBit(0); route >= 0 && feasible; route = touched.nextSetBit(route + 1)) {
            feasible = refresh(route);
        }
        boolean shuffles = random.nextBoolean();
        while (feasible && !removed.isEmpty()) {
            feasible = insert(takeRemoved(shuffles, random), random);
        }
        return feasible ? cost : INFEASIBLE;
    }

    /** Takes a string out of each of a few routes, those nearest to a random visit. */
    private void ruin(SplittableRandom random) {
        removed.clear();
        int wanted = 1 + random.nextInt(2 * USUALLY_REMOVED);
        for (int visit : nearestTo(visits.get(random.nextInt(visits.size())))) {
            if (removed.size() >= wanted) {
                return;
            }
            int route = routeOf[visit];
            if (route == NONE || touched.get(route) || visit == starts.get(route)) {
                continue;
            }
            touched.set(route);
            int length = 1 + random.nextInt(Math.min(LONGEST_STRING, wanted - removed.size()));
            int node = visit;
            for (int back = random.nextInt(length); back > 0 && previous[node] != starts.get(route); back--) {
                node = previous[node];
            }
            for (; length > 0 && node != ends.get(route); length--, node = next[node]) {
                cost -= detour(previous[node], node, next[node]);
                next[previous[node]] = next[node];
                previous[next[node]] = previous[node];
                removed.add(node);
            }
        }
    }

    /** Any, or else the one that is furthest from the first depot. */
    private int takeRemoved(boolean any, SplittableRandom random) {
        long[] fromDepot = costs[starts.get(0)];
        int chosen = random.nextInt(removed.size());
        for (int at = 0; at < removed.size() && !any; at++) {
            chosen = fromDepot[removed.get(at)] > fromDepot[removed.get(chosen)] ? at : chosen;
        }
        int visit = removed.get(chosen);
        removed.set(chosen, removed.get(removed.size() - 1));
        removed.removeLast();
        return visit;
    }

    private boolean insert(int visit, SplittableRandom random) {
        int bestBefore = NONE;
        long least = LARGEST / 2;
        for (int route = 0; route < starts.size(); route++) {
            int end = ends.get(route);
            boolean closed = !opensRoutes && acceptedNext[starts.get(route)] == end;
            for (int node = starts.get(route); node != end && !closed; node = next[node]) {
                long extra = detour(node, visit, next[node]);
                if (extra < least && admits(node, visit) && random.nextInt(BLINK_ONE_IN) > 0) {
                    least = extra;
                    bestBefore = node;
                }
            }
        }
        steps += successors.length;
        if (bestBefore == NONE) {
            return false;
        }
        cost += least;
        next[visit] = next[bestBefore];
        next[bestBefore] = visit;
        touched.set(routeOf[bestBefore]);
        return refresh(routeOf[bestBefore]);
    }

    private boolean admits(int before, int visit) {
        steps++;
        for (RouteWindows quantity : windows) {
            if (!quantity.admits(before, visit, next[before])) {
                return false;
            }
        }
        return true;
    }

    private long detour(int before, int visit, int after) {
        return costs[before][visit] + costs[visit][after] - costs[before][after];
    }

    private boolean refresh(int route) {
        for (int node = starts.get(route); node != ends.get(route); node = next[node]) {
            previous[next[node]] = node;
            routeOf[node] = route;
            steps += 2L * windows.length;
        }
        for (RouteWindows quantity : windows) {
            if (!quantity.refresh(starts.get(route), ends.get(route), next, previous)) {
                return false;
            }
        }
        return true;
    }

    @Override
    public void accept() {
        System.arraycopy(next, 0, acceptedNext, 0, next.length);
        acceptedCost = cost;
        touched.clear();
    }

    @Override
    public void undo() {
        System.arraycopy(acceptedNext, 0, next, 0, next.length);
        cost = acceptedCost;
        touched.stream().forEach(this::refresh);
        touched.clear();
    }

    @Override
    public long objective() {
        return acceptedCost;
    }

    @Override
    public List<Atom> values() {
        steps += 8L * successors.length;
        return IntStream.range(0, successors.length)
                .mapToObj(node -> new Atom(successors[node], Relation.EQUAL, problem.values()[acceptedNext[node]]))
                .toList();
    }

    /** Half of what an arc costs on average. */
    @Override
    public double temperature() {
        return Math.abs((double) acceptedCost) / (2.0 * visits.size());
    }

    @Override
    public long takeWork() {
        long work = steps / 4;
        steps = 0;
        return work;
    }

    /** The model may put a price on each vehicle. */
    @Override
    public void noteRejection() {
        opensRoutes = !opensRoutes;
    }

    private int[] nearestTo(int seed) {
        int[] known = nearest[seed];
        if (known == null) {
            known = IntStream.range(0, successors.length)
                    .boxed()
                    .sorted(Comparator.comparingLong(
                            node -> node == seed ? Long.MIN_VALUE : Math.min(costs[seed][node], costs[node][seed])))
                    .mapToInt(Integer::intValue)
                    .toArray();
            nearest[seed] = known;
            steps += 48L * known.length;
        }
        return known;
    }
}
