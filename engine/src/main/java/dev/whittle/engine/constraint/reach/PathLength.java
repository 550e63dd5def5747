package dev.whittle.engine.constraint.reach;

import dev.whittle.engine.constraint.common.Digraph;
import dev.whittle.engine.constraint.common.DistanceQueue;
import dev.whittle.engine.domain.Values;
import dev.whittle.engine.kernel.Event;
import dev.whittle.engine.kernel.Explanation;
import dev.whittle.engine.kernel.Priority;
import dev.whittle.engine.kernel.Propagator;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.kernel.Status;
import dev.whittle.engine.kernel.Subscriptions;
import dev.whittle.engine.model.Poster;
import java.util.stream.LongStream;

/**
 * Bounds a path's length by the shortest way from the source to the sink through each chosen node, and drops the nodes
 * and edges through which every way is too long (Sellmann, "Cost-based filtering for shorter path constraints", 2003).
 */
final class PathLength extends Propagator {
    // A hint is the number of a node or an edge, times RULES, plus the rule.
    private static final int RAISES_LENGTH = 0;
    private static final int DROPS_NODE = 1;
    private static final int DROPS_EDGE = 2;
    private static final int RULES = 3;

    private final Subgraph subgraph;
    private final Digraph graph;
    private final Distances fromSource;
    private final Distances toSink;
    private final long[] weights;
    private final int length;

    PathLength(Poster poster, Subgraph subgraph, int source, int sink, long[] weights, int length) {
        this.subgraph = subgraph;
        this.weights = weights;
        this.length = length;
        graph = subgraph.graph;
        fromSource = new Distances(poster, subgraph, source, weights);
        toSink = new Distances(poster, subgraph.reversed(), sink, weights);
    }

    /** Whether there are weights, none is negative, and their sum is far from wrapping. */
    static boolean fits(long[] weights) {
        long total = LongStream.of(weights).reduce(0, Values::saturatedSum);
        return LongStream.of(weights).allMatch(weight -> weight >= 0) && total > 0 && total < DistanceQueue.FAR / 4;
    }

    @Override
    public void subscribe(Subscriptions subscriptions) {
        subscriptions.on(subgraph.nodes, Event.MIN);
        subscriptions.on(subgraph.edges, Event.MAX);
        subscriptions.on(fromSource.terminal, Event.DOMAIN);
        subscriptions.on(toSink.terminal, Event.DOMAIN);
        subscriptions.on(length, Event.MAX);
    }

    @Override
    public Priority priority() {
        return Priority.COSTLY;
    }

    @Override
    public Status propagate(State state) {
        boolean fixed = state.isFixed(length)
                && state.isFixed(fromSource.terminal)
                && state.isFixed(toSink.terminal)
                && subgraph.isFixed(state);
        DistanceQueue before = fromSource.measure(state, state.workspace(fromSource.queues));
        DistanceQueue after = toSink.measure(state, state.workspace(toSink.queues));
        long limit = state.max(length);
        int furthest = 0;
        long least = 0;
        for (int node = 0; node < subgraph.nodes.length; node++) {
            long through = before.distance(node) + after.distance(node);
            if (through > limit) {
                state.hint((long) node * RULES + DROPS_NODE);
                if (!state.setMax(subgraph.nodes[node], 0)) {
                    return Status.FAILED;
                }
            } else if (through > least && state.min(subgraph.nodes[node]) == 1) {
                furthest = node;
                least = through;
            }
        }
        state.hint((long) furthest * RULES + RAISES_LENGTH);
        if (least > 0 && !state.setMin(length, least)) {
            return Status.FAILED;
        }
        for (int edge = 0; edge < weights.length; edge++) {
            int arc = graph.forwardArc(edge);
            if (through(before, after, arc) > limit
                    && (!graph.goesBothWays() || through(before, after, arc + 1) > limit)) {
                state.hint((long) edge * RULES + DROPS_EDGE);
                if (!state.setMax(subgraph.edges[edge], 0)) {
                    return Status.FAILED;
                }
            }
        }
        return fixed ? Status.SUBSUMED : Status.FIXPOINT;
    }

    private long through(DistanceQueue before, DistanceQueue after, int arc) {
        return before.distance(graph.tail(arc)) + weights[graph.edge(arc)] + after.distance(graph.head(arc));
    }

    /** Splits the length that is too much into a distance from the source and one to the sink, and explains each. */
    @Override
    public void explain(Explanation why) {
        int rule = (int) (why.hint() % RULES);
        int index = (int) (why.hint() / RULES);
        long tooLong = rule == RAISES_LENGTH ? why.value() : why.max(length) + 1;
        if (rule == RAISES_LENGTH) {
            why.equal(subgraph.nodes[index], 1);
        } else {
            why.atMost(length, tooLong - 1);
        }
        DistanceQueue before = fromSource.measure(why, why.workspace(fromSource.queues));
        DistanceQueue after = toSink.measure(why, why.workspace(toSink.queues));
        long rest = tooLong;
        long nearer;
        long further;
        if (rule == DROPS_EDGE) {
            int arc = graph.forwardArc(index);
            rest -= weights[index];
            nearer = before.distance(graph.tail(arc));
            further = graph.goesBothWays() ? before.distance(graph.head(arc)) : nearer;
        } else {
            nearer = before.distance(index);
            further = nearer;
        }
        fromSource.explain(why, before, Math.min(rest, Math.max(nearer, further)), toSink, tooLong);
        toSink.explain(why, after, rest - Math.min(nearer, further), fromSource, tooLong);
    }
}
