package dev.whittle.engine.kernel;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * Runs the rules of a {@link BoundGraph} for a while, in the manner of Bellman and Ford, and notes which raised each
 * bound. It writes nothing to the state, and does not stop where two bounds cross.
 */
final class TrialPropagation {
    /** The bounds that rose, in the order in which they first did. */
    final List<RisingBound> raised = new ArrayList<>();

    private final BoundGraph graph;
    private final Deque<BoundRule> queue = new ArrayDeque<>();
    private boolean narrowed;

    TrialPropagation(BoundGraph graph) {
        this.graph = graph;
    }

    /** Starts from all rules that are known, and says whether any bound was still rising when the work was spent. */
    boolean run(long work) {
        long limit = graph.work + work;
        graph.rules.forEach(this::enqueue);
        while (!queue.isEmpty() && graph.work < limit) {
            BoundRule rule = queue.remove();
            rule.queued = false;
            graph.work += rule.inputs.length;
            rule.fire(this);
        }
        return !queue.isEmpty();
    }

    /** Takes back every rise, and from now on lets each bound rise only by the step that raised it last. */
    void narrow() {
        for (RisingBound bound : raised) {
            bound.chosen = bound.lastStep();
            bound.steps.clear();
            bound.rise = 0;
            bound.rate = 0;
        }
        raised.clear();
        narrowed = true;
    }

    void offer(RisingBound bound, long rise, BoundRule rule, int position) {
        if (rise <= bound.rise) {
            return;
        }
        RisingBound.Step chosen = bound.chosen;
        if (narrowed && (chosen == null || chosen.rule() != rule || chosen.position() != position)) {
            return;
        }
        if (bound.rise == 0) {
            raised.add(bound);
        }
        bound.rise = rise;
        noteStep(bound, rule, position);
        if (!bound.expanded) {
            graph.expand(bound);
        }
        bound.readers.forEach(this::enqueue);
        graph.work += bound.readers.size() / 2;
    }

    private static void noteStep(RisingBound bound, BoundRule rule, int position) {
        for (int at = bound.steps.size() - 1; at >= 0; at--) {
            RisingBound.Step step = bound.steps.get(at);
            if (step.rule() == rule && step.position() == position) {
                bound.steps.add(bound.steps.remove(at));
                return;
            }
        }
        bound.steps.add(new RisingBound.Step(rule, position));
    }

    private void enqueue(BoundRule rule) {
        if (!rule.queued) {
            rule.queued = true;
            queue.add(rule);
        }
    }
}
