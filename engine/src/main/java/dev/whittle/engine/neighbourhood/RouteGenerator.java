package dev.whittle.engine.neighbourhood;

import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.subproblem.Neighbourhood;
import dev.whittle.engine.subproblem.SolverContext;
import java.util.BitSet;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Removes strings of visits that lie near each other, as in SISR (Christiaens and Vanden Berghe, 2020). The search may
 * then either join the loose ends in any way, or insert each removed visit anywhere.
 */
final class RouteGenerator implements Generator {
    private static final int LONGEST_STRING = 10;

    private final SolverContext context;
    private final Routes routes;
    private final boolean insertsAnywhere;

    /** For each node that has been a seed, all nodes by their distance from it. */
    private final int[] @Nullable [] nearest;

    RouteGenerator(SolverContext context, Routes routes, boolean insertsAnywhere) {
        this.context = context;
        this.routes = routes;
        this.insertsAnywhere = insertsAnywhere;
        nearest = new int[routes.size()][];
    }

    @Override
    public int capacity() {
        return routes.size();
    }

    @Override
    public Solvers solvers() {
        return insertsAnywhere ? Solvers.COMPACT : Solvers.ANY;
    }

    @Override
    public boolean generate(Neighbourhood neighbourhood, int count) {
        neighbourhood.reset(routes.decisions());
        int[] predecessors = new int[routes.size()];
        for (int node = 0; node < routes.size(); node++) {
            predecessors[successor(node)] = node;
        }
        context.state().addWork(routes.size());
        BitSet removed = removeStrings(count, predecessors);
        for (int node = removed.nextSetBit(0); node >= 0; node = removed.nextSetBit(node + 1)) {
            neighbourhood.free(routes.successors()[node]);
            neighbourhood.free(routes.successors()[predecessors[node]]);
        }
        if (insertsAnywhere) {
            allowInsertions(neighbourhood, removed);
        }
        return true;
    }

    private BitSet removeStrings(int count, int[] predecessors) {
        SplittableRandom random = context.random();
        int longest = 1 + random.nextInt(Math.min(LONGEST_STRING, 1 + count / 2));
        int[] near = nearestTo(random.nextInt(routes.size()));
        BitSet removed = new BitSet();
        for (int i = 0, missing = count; i < routes.size() && missing > 0; i++) {
            int node = near.length == 0 ? random.nextInt(routes.size()) : near[i];
            int length = removed.get(node) ? 0 : 1 + random.nextInt(Math.min(longest, missing));
            for (int back = length == 0 ? 0 : random.nextInt(length); back > 0; back--) {
                node = predecessors[node];
            }
            for (; length > 0; length--, node = successor(node)) {
                missing -= removed.get(node) ? 0 : 1;
                removed.set(node);
            }
        }
        return removed;
    }

    private void allowInsertions(Neighbourhood neighbourhood, BitSet removed) {
        IntSet visits = IntSet.of(
                removed.stream().mapToLong(node -> routes.firstNode() + node).toArray());
        for (int variable : routes.successors()) {
            if (!neighbourhood.freed().contains(variable)) {
                neighbourhood.limit(
                        variable, visits.union(IntSet.of(context.centre().value(variable))));
            }
        }
        context.state().addWork((long) routes.size() * visits.rangeCount());
    }

    private int[] nearestTo(int seed) {
        int[] known = nearest[seed];
        if (known == null) {
            long[] distances = routes.distances()[seed];
            known = IntStream.range(0, distances.length)
                    .boxed()
                    .sorted(Comparator.comparingLong(node -> node == seed ? Long.MIN_VALUE : distances[node]))
                    .mapToInt(Integer::intValue)
                    .toArray();
            nearest[seed] = known;
            context.state().addWork(12L * known.length);
        }
        return known;
    }

    private int successor(int node) {
        return (int) (context.centre().value(routes.successors()[node]) - routes.firstNode());
    }
}
