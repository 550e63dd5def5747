package dev.whittle.engine.constraint.flow;

import dev.whittle.engine.constraint.common.Digraph;
import dev.whittle.engine.constraint.linear.Linear;
import dev.whittle.engine.domain.Grouping;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Poster;
import dev.whittle.engine.model.Rewriter;
import dev.whittle.engine.model.Rewritten;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;

/**
 * At each node, what flows out exceeds what flows in by the node's balance, and the cost is the weighted sum of the
 * flows. A flow may be negative. For a network without costs, all weights and the cost are zero.
 */
public record NetworkFlow(
        long[] from, long[] to, long firstNode, long[] balances, int[] flows, long[] weights, int cost)
        implements Constraint {
    public NetworkFlow {
        Digraph.requireValid(from, to, firstNode, balances.length, flows.length);
        if (weights.length != flows.length) {
            throw new IllegalArgumentException(
                    "a network has " + weights.length + " weights for " + flows.length + " arcs");
        }
    }

    @Override
    public boolean isSatisfiedBy(long[] values) {
        return equations().stream().allMatch(equation -> equation.isSatisfiedBy(values));
    }

    /** The equations decide the constraint, and are much cheaper to run than the propagator of the whole network. */
    @Override
    public boolean rewrite(Rewriter rewriter) {
        equations().forEach(rewriter::add);
        rewriter.add(new Rewritten(this));
        return true;
    }

    @Override
    public void post(Poster poster) {
        int[] variables = poster.variables(flows);
        if (!MinCostFlow.fits(poster, balances, variables, weights)) {
            return;
        }
        if (LongStream.of(balances).sum() != 0) {
            poster.fail();
        } else {
            poster.add(new FlowBounds(poster, graph(), balances, variables, weights, poster.variable(cost)));
        }
    }

    /** One equation for each node, and one for the cost. */
    public List<Linear> equations() {
        Digraph graph = graph();
        Grouping leaving = graph.leaving();
        List<Linear> equations = new ArrayList<>();
        for (int node = 0; node < balances.length; node++) {
            long[] signs = new long[leaving.size(node)];
            int[] terms = new int[signs.length];
            for (int i = 0; i < signs.length; i++) {
                int arc = leaving.item(leaving.start(node) + i);
                signs[i] = arc % 2 == 0 ? 1 : -1;
                terms[i] = flows[graph.edge(arc)];
            }
            equations.add(new Linear(signs, terms, Relation.EQUAL, balances[node], Consistency.DEFAULT));
        }
        equations.add(Linear.total(weights, flows, cost));
        return equations;
    }

    private Digraph graph() {
        return Digraph.of(from, to, firstNode, balances.length, true);
    }
}
