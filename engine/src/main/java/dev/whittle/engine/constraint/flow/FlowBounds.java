package dev.whittle.engine.constraint.flow;

import dev.whittle.engine.constraint.common.Digraph;
import dev.whittle.engine.constraint.common.View;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.kernel.Event;
import dev.whittle.engine.kernel.Explanation;
import dev.whittle.engine.kernel.Priority;
import dev.whittle.engine.kernel.Propagator;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.kernel.Status;
import dev.whittle.engine.kernel.Subscriptions;
import dev.whittle.engine.kernel.Workspace;
import dev.whittle.engine.model.Poster;
import java.util.stream.LongStream;

/**
 * Keeps a flow of least cost through the whole network. It fixes the arcs that lie on no residual cycle, bounds the
 * cost, and narrows arcs by their reduced costs. Where something else asks for more than the least cost, a flow of
 * greatest cost does the same from above.
 *
 * <p>An explanation solves the flow again with the opposite of the bound in question. The cut or the potentials that
 * rule it out give a linear inequality, and the explanation is the bounds that this needs.
 */
final class FlowBounds extends Propagator {
    // A hint is twice the edge that was narrowed, or twice WHOLE, plus the side.
    private static final int WHOLE = -1;
    private static final int CHEAPEST = 0;
    private static final int DEAREST = 1;

    private static final int STEPS_PER_WORK = 4;

    private final int[] flows;
    private final int cost;
    private final Workspace<MinCostFlow[]> sides;
    private final Workspace<ResidualComponents> components;

    FlowBounds(Poster poster, Digraph graph, long[] balances, int[] flows, long[] weights, int cost) {
        this.flows = flows;
        this.cost = cost;
        long[] negated = LongStream.of(weights).map(weight -> -weight).toArray();
        sides = poster.workspace(() ->
                new MinCostFlow[] {new MinCostFlow(graph, balances, weights), new MinCostFlow(graph, balances, negated)
                });
        components = poster.workspace(() -> new ResidualComponents(graph));
    }

    @Override
    public void subscribe(Subscriptions subscriptions) {
        subscriptions.on(flows, Event.BOUNDS);
        subscriptions.on(cost, Event.BOUNDS);
    }

    @Override
    public Priority priority() {
        return Priority.LAST;
    }

    @Override
    public Status propagate(State state) {
        boolean fixed = state.isFixed(cost);
        for (int edge = 0; fixed && edge < flows.length; edge++) {
            fixed = state.isFixed(flows[edge]);
        }
        MinCostFlow cheapest = state.workspace(sides)[CHEAPEST];
        boolean feasible = narrow(state, CHEAPEST)
                && fixAcyclic(state, cheapest)
                && (state.min(cost) <= cheapest.cost() || narrow(state, DEAREST));
        return !feasible ? Status.FAILED : fixed ? Status.SUBSUMED : Status.ACTIVE;
    }

    private boolean narrow(State state, int side) {
        MinCostFlow flow = state.workspace(sides)[side];
        flow.read(state, flows);
        boolean feasible = flow.solve();
        state.addWork(flow.takeSteps() / STEPS_PER_WORK);
        state.hint(2 * WHOLE + side);
        int total = View.negateIf(side == DEAREST, cost);
        long least = flow.cost();
        if (!feasible || !View.setMin(state, total, least)) {
            return false;
        }
        long slack = View.max(state, total) - least;
        for (int edge = 0; edge < flows.length; edge++) {
            long price = flow.reducedCost(2 * edge);
            if (Math.abs(price) * (flow.upper[edge] - flow.lower[edge]) > slack
                    && !limit(state, flow, edge, side, price > 0, slack / Math.abs(price))) {
                return false;
            }
        }
        return true;
    }

    private boolean fixAcyclic(State state, MinCostFlow flow) {
        ResidualComponents residual = state.workspace(components);
        residual.find(flow);
        for (int edge = 0; edge < flows.length; edge++) {
            if (residual.separate(2 * edge) && !limit(state, flow, edge, CHEAPEST, flow.residual(2 * edge) > 0, 0)) {
                return false;
            }
        }
        return true;
    }

    /** Keeps an edge within a distance above its flow, or below. */
    private boolean limit(State state, MinCostFlow flow, int edge, int side, boolean above, long distance) {
        state.hint(2L * edge + side);
        return above
                ? state.setMax(flows[edge], flow.flow[edge] + distance)
                : state.setMin(flows[edge], flow.flow[edge] - distance);
    }

    @Override
    public void explain(Explanation why) {
        int side = (int) why.hint() & 1;
        int narrowed = (int) (why.hint() >> 1);
        MinCostFlow flow = why.workspace(sides)[side];
        flow.read(why, flows);
        if (narrowed != WHOLE && why.relation() == Relation.AT_MOST) {
            flow.lower[narrowed] = why.value() + 1;
        } else if (narrowed != WHOLE) {
            flow.upper[narrowed] = why.value() - 1;
        }
        int total = View.negateIf(side == DEAREST, cost);
        if (!flow.solve()) {
            addBounds(why, flow, false, narrowed, flow.shortfall() - 1);
        } else if (narrowed == WHOLE) {
            addBounds(why, flow, true, narrowed, flow.cost() - View.asked(why, total));
        } else {
            long spare = addBounds(why, flow, true, narrowed, flow.cost() - View.max(why, total) - 1);
            View.atMost(why, total, View.max(why, total) + spare);
        }
    }

    /** Adds the bounds on which the cost or the cut rests, but those that the spare pays for, and returns its rest. */
    private long addBounds(Explanation why, MinCostFlow flow, boolean byCost, int narrowed, long spare) {
        long rest = spare;
        for (int edge = 0; edge < flows.length; edge++) {
            long price = byCost ? flow.reducedCost(2 * edge) : flow.crossing(2 * edge);
            int view = View.negateIf(price < 0, flows[edge]);
            if (price == 0 || (edge == narrowed && !View.asksMin(why, view))) {
                continue;
            }
            long gained = Math.abs(price) * (View.min(why, view) - View.rootMin(why, view));
            if (gained <= rest) {
                rest -= gained;
            } else {
                View.atLeast(why, view, View.min(why, view));
            }
        }
        return rest;
    }
}
