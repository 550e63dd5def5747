package dev.whittle.engine.neighbourhood;

import dev.whittle.engine.domain.Grouping;
import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.subproblem.ConstraintGraph;
import dev.whittle.engine.subproblem.DecisionSet;
import dev.whittle.engine.subproblem.SolverContext;
import java.util.BitSet;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Chooses variables that are near each other in the constraint graph, by a breadth-first walk along sampled edges. It
 * starts anywhere, or from variables that are to blame for the objective's value.
 */
final class GraphSelector implements Selector {
    /** From each variable or constraint, the walk follows at most this many edges. */
    private static final int FAN_OUT = 6;

    private static final int VISITS_PER_CHOICE = 60;

    private final SolverContext context;
    private final ConstraintGraph graph;
    private final SplittableRandom random;
    private final @Nullable ObjectiveBlame blame;
    private final BitSet seen = new BitSet();
    private final IntList queue = new IntList();

    GraphSelector(SolverContext context, boolean blames) {
        this.context = context;
        blame = blames ? new ObjectiveBlame(context) : null;
        graph = context.graph();
        random = context.random();
    }

    @Override
    public boolean select(Selection selection) {
        int count = selection.missing();
        int seeds = blame != null ? 1 + random.nextInt(1 + count / 4) : 1;
        for (int seed = 0; seed < seeds; seed++) {
            enqueue(
                    blame != null
                            ? blame.draw(selection.decisions)
                            : selection.decisions.variable(selection.anyHeld()));
        }
        long mostVisits = (long) VISITS_PER_CHOICE * count;
        for (int head = 0; head < queue.size() && selection.missing() > 0; head++) {
            int position = selection.decisions.positionOf(queue.get(head));
            if (position != DecisionSet.NONE) {
                selection.add(position);
            }
            if (queue.size() < mostVisits) {
                expand(queue.get(head));
            }
        }
        context.state().addWork(4L * queue.size());
        while (!queue.isEmpty()) {
            seen.clear(queue.removeLast());
        }
        return true;
    }

    private void expand(int variable) {
        Grouping occurrences = graph.occurrences();
        int degree = occurrences.size(variable);
        for (int edge = 0; edge < Math.min(FAN_OUT, degree); edge++) {
            int at = occurrences.item(occurrences.start(variable) + sample(edge, degree));
            int constraint = graph.constraintAt(at);
            int size = graph.end(constraint) - graph.start(constraint);
            boolean linksAll =
                    graph.outputOfSum(constraint) == context.objective().variable();
            for (int i = 0; i < Math.min(FAN_OUT, size) && !(linksAll && degree > 1); i++) {
                enqueue(graph.variableAt(graph.start(constraint) + sample(i, size)));
            }
        }
    }

    private int sample(int index, int size) {
        return size <= FAN_OUT ? index : random.nextInt(size);
    }

    private void enqueue(int variable) {
        if (!seen.get(variable) && !graph.model().domain(variable).isSingleton()) {
            seen.set(variable);
            queue.add(variable);
        }
    }
}
