package dev.whittle.engine.constraint.flow;

import dev.whittle.engine.constraint.common.Digraph;
import dev.whittle.engine.constraint.common.DistanceQueue;
import dev.whittle.engine.domain.Grouping;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Values;
import dev.whittle.engine.kernel.Domains;
import dev.whittle.engine.model.Poster;
import java.util.Arrays;
import java.util.stream.LongStream;

/**
 * A flow of least cost within bounds, by successive shortest paths with capacity scaling (Edmonds and Karp, 1972), so
 * that the work grows with the logarithm of the bounds. Each solve repairs the flow and the potentials of the last.
 */
final class MinCostFlow {
    private static final long NARROW = 1L << 58;
    private static final int NONE = -1;

    final long[] lower;
    final long[] upper;
    final long[] flow;

    private final Digraph graph;
    private final long[] balances;
    private final long[] weights;
    private final boolean weighted;
    private final long[] potentials;
    private final long[] excess;
    private final int[] entryArcs;
    private final DistanceQueue queue;
    private long steps;

    /** The graph goes both ways, and the balances add up to zero. */
    MinCostFlow(Digraph graph, long[] balances, long[] weights) {
        this.graph = graph;
        this.balances = balances;
        this.weights = weights;
        weighted = LongStream.of(weights).anyMatch(weight -> weight != 0);
        lower = new long[weights.length];
        upper = new long[weights.length];
        flow = new long[weights.length];
        potentials = new long[balances.length];
        excess = new long[balances.length];
        entryArcs = new int[balances.length];
        queue = new DistanceQueue(balances.length);
    }

    /** Whether no cost can wrap, nor a potential, which each path moves by at most twice the sum of the weights. */
    static boolean fits(Poster poster, long[] balances, int[] flows, long[] weights) {
        long pathLimit = 8L * Long.SIZE * (balances.length + flows.length);
        long volume = Values.saturatedSum(pathLimit, magnitude(LongStream.of(balances)));
        for (int variable : flows) {
            IntSet domain = poster.domain(variable);
            volume = Values.saturatedSum(volume, Math.max(domain.max(), -domain.min()));
        }
        return Values.saturatedProduct(volume, Math.max(1, magnitude(LongStream.of(weights)))) < NARROW;
    }

    private static long magnitude(LongStream numbers) {
        return numbers.map(number -> Math.abs(Math.max(number, -Long.MAX_VALUE)))
                .reduce(0, Values::saturatedSum);
    }

    void read(Domains domains, int[] variables) {
        for (int edge = 0; edge < variables.length; edge++) {
            lower[edge] = domains.min(variables[edge]);
            upper[edge] = domains.max(variables[edge]);
        }
    }

    /** Finds a flow of least cost, or else a {@link #crossing cut} that shows that there is none. */
    boolean solve() {
        for (long unit = Long.highestOneBit(prepare()); unit > 0; unit >>= 1) {
            saturate(unit);
            for (int node = 0; node < excess.length; node++) {
                boolean sent = true;
                while (sent && excess[node] >= unit) {
                    sent = send(node, unit);
                }
                if (!sent && unit == 1) {
                    return false;
                }
            }
        }
        if (weighted) {
            normalisePotentials();
        }
        return true;
    }

    long cost() {
        long cost = 0;
        for (int edge = 0; edge < flow.length; edge++) {
            cost += weights[edge] * flow[edge];
        }
        return cost;
    }

    /** After a success, at least what each further unit along the arc would cost. */
    long reducedCost(int arc) {
        long weight = (arc & 1) == 0 ? weights[arc >> 1] : -weights[arc >> 1];
        return weight + potentials[graph.tail(arc)] - potentials[graph.head(arc)];
    }

    /** How much more the arc can take. */
    long residual(int arc) {
        int edge = arc >> 1;
        return (arc & 1) == 0 ? upper[edge] - flow[edge] : flow[edge] - lower[edge];
    }

    /** After a failure, 1 for an arc into the nodes that cannot get rid of their excess, -1 for one out, and else 0. */
    int crossing(int arc) {
        return (isReached(graph.head(arc)) ? 1 : 0) - (isReached(graph.tail(arc)) ? 1 : 0);
    }

    /** After a failure, how much the cut lacks. */
    long shortfall() {
        long total = 0;
        for (int i = 0; i < queue.reachedCount(); i++) {
            total += excess[queue.reached(i)];
        }
        return total;
    }

    /** How many arcs were looked at since the last call. */
    long takeSteps() {
        long taken = steps;
        steps = 0;
        return taken;
    }

    private boolean isReached(int node) {
        return queue.distance(node) != DistanceQueue.FAR;
    }

    /** Makes the last flow fit the bounds and the potentials, and returns the greatest excess that this leaves. */
    private long prepare() {
        for (long potential : potentials) {
            if (potential < -NARROW) {
                Arrays.fill(potentials, 0); // a long series of failures has let them drift
            }
        }
        System.arraycopy(balances, 0, excess, 0, excess.length);
        for (int edge = 0; edge < flow.length; edge++) {
            flow[edge] = Math.max(lower[edge], Math.min(upper[edge], flow[edge]));
            excess[graph.tail(2 * edge)] -= flow[edge];
            excess[graph.head(2 * edge)] += flow[edge];
        }
        saturate(1);
        long greatest = 0;
        for (long amount : excess) {
            greatest = Math.max(greatest, amount);
        }
        return greatest;
    }

    /** Fills each arc that has room for the unit and a negative reduced cost. */
    private void saturate(long unit) {
        for (int arc = 0; weighted && arc < graph.arcCount(); arc++) {
            if (residual(arc) >= unit && reducedCost(arc) < 0) {
                push(arc, residual(arc));
            }
        }
        steps += flow.length;
    }

    /** Sends at least the unit to the nearest node that lacks as much, if arcs with room for it lead to one. */
    private boolean send(int source, long unit) {
        queue.clear();
        queue.offer(source, 0);
        int sink = settle(unit);
        if (sink == NONE) {
            return false;
        }
        for (int i = 0; i < queue.reachedCount(); i++) {
            int node = queue.reached(i);
            potentials[node] += Math.min(0, queue.distance(node) - queue.distance(sink));
        }
        long amount = Math.min(excess[source], -excess[sink]);
        for (int node = sink; node != source; node = graph.tail(entryArcs[node])) {
            amount = Math.min(amount, residual(entryArcs[node]));
        }
        for (int node = sink; node != source; node = graph.tail(entryArcs[node])) {
            push(entryArcs[node], amount);
        }
        return true;
    }

    /** Dijkstra's algorithm on reduced costs, up to the first node that lacks the unit. */
    private int settle(long unit) {
        Grouping leaving = graph.leaving();
        while (!queue.isEmpty()) {
            int node = queue.takeNearest();
            if (excess[node] <= -unit) {
                return node;
            }
            for (int at = leaving.start(node); at < leaving.end(node); at++) {
                int arc = leaving.item(at);
                if (residual(arc) >= unit && queue.offer(graph.head(arc), queue.distance(node) + reducedCost(arc))) {
                    entryArcs[graph.head(arc)] = arc;
                }
            }
            steps += leaving.size(node);
        }
        return NONE;
    }

    /** Takes the greatest optimal potentials that are not positive. They depend on the bounds alone, not on the past. */
    private void normalisePotentials() {
        queue.clear();
        for (int node = 0; node < potentials.length; node++) {
            queue.offer(node, -potentials[node]);
        }
        settle(1);
        for (int node = 0; node < potentials.length; node++) {
            potentials[node] += queue.distance(node);
        }
    }

    private void push(int arc, long amount) {
        flow[arc >> 1] += (arc & 1) == 0 ? amount : -amount;
        excess[graph.tail(arc)] -= amount;
        excess[graph.head(arc)] += amount;
    }
}
