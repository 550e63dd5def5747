package dev.whittle.engine.local;

import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.local.Invariants.NearestMember;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.Objective;
import dev.whittle.engine.model.Restarts;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Local search that lowers a weighted sum of violations, after the feasibility jump of Luteberget and Sartor (2023) and
 * ViolationLS (Davies, Didier and Perron, 2024). Once there is a solution, the cost joins that sum with a weight of its
 * own. The search goes in batches, each in another style, and from the best solution if there is one.
 */
public final class FeasibilityJump {
    /** This many of the evaluator's array reads take about as long as a unit of work in tree search. */
    private static final long EFFORT_PER_WORK = 12;

    /** From this many nodes on, a graph misses the cache and a read takes twice as long. */
    private static final int UNCACHED_NODES = 10_000;

    /** A batch ends after this much work without progress, and more for each node. Later rounds of styles get more. */
    private static final long PATIENCE = 500_000;

    private static final long PATIENCE_PER_NODE = 30;

    /** The work of building a node or an edge. */
    private static final int BUILDING_WORK = 8;

    private final EncodedModel encoded;
    private final InvariantGraph graph;
    private final MoveEvaluator evaluator;
    private final MoveGenerator generator;
    private final MoveSelector selector;
    private final ConstraintWeights weights;
    private final SplittableRandom random;
    private final @Nullable Objective objective;
    private final List<Atom> hints;
    private final long effortPerWork;

    /** The greatest cost that is still wanted. */
    private long cutoff = Long.MAX_VALUE;

    /** The best solution known, in the model's variables, unless the evaluator has saved a better one. */
    private long @Nullable [] best;

    private boolean hasUnreported;
    private int fewestViolated = Integer.MAX_VALUE;
    private long batches;
    private long batchEnd;
    private long patience;
    private JumpStyle style = JumpStyle.of(0);

    /** The domains are not empty, and may be narrower than the model's. */
    public FeasibilityJump(Model model, IntSet[] domains, long seed) {
        encoded = GraphEncoder.encode(model, domains);
        graph = encoded.graph;
        effortPerWork =
                EFFORT_PER_WORK * UNCACHED_NODES / (UNCACHED_NODES + Math.min(UNCACHED_NODES, graph.nodes.length));
        objective = model.objective();
        hints = model.search().warmStart();
        random = new SplittableRandom(seed);
        evaluator = new MoveEvaluator(graph);
        generator = new MoveGenerator(graph, evaluator, random);
        selector = new MoveSelector(graph, evaluator, generator, random);
        weights = new ConstraintWeights(graph, evaluator);
        evaluator.effort += graph.size() * BUILDING_WORK * effortPerWork;
        startFromHints();
        beginBatch();
    }

    /** All the work so far, building included, in the units of tree search. */
    public long work() {
        return evaluator.effort / effortPerWork;
    }

    /** The fewest constraints that have been violated at once. */
    public int fewestViolated() {
        return fewestViolated;
    }

    /** Goes on from an assignment of all the model's variables, and from now on wants only what is better than a value. */
    public void follow(long[] assignment, long objectiveValue) {
        cutoff = Math.min(cutoff, cost(objectiveValue) - 1);
        hasUnreported = false;
        boolean isFirst = best == null;
        best = assignment;
        moveTo(assignment);
        if (isFirst) {
            beginBatch();
        }
    }

    /** Searches for about the given work, and returns the best solution found in it, if it is better than all before. */
    public long @Nullable [] search(long work) {
        long end = evaluator.effort + work * effortPerWork;
        noteProgress();
        while (evaluator.effort < end && (objective != null || cutoff == Long.MAX_VALUE)) {
            if (work() >= batchEnd && !hasUnreported) {
                restart();
            }
            if (!selector.step(evaluator.cost() > cutoff, style)) {
                weights.bump(style);
            }
            noteProgress();
        }
        if (!hasUnreported) {
            return null;
        }
        hasUnreported = false;
        best = encoded.assignment(evaluator.saved());
        return best.clone();
    }

    private void noteProgress() {
        int violated = evaluator.violated().size();
        if (violated < fewestViolated) {
            fewestViolated = violated;
            batchEnd = work() + patience;
        }
        if (violated == 0 && evaluator.cost() <= cutoff) {
            boolean isFirst = cutoff == Long.MAX_VALUE;
            evaluator.save();
            hasUnreported = true;
            cutoff = evaluator.cost() - 1;
            batchEnd = work() + patience;
            if (isFirst) {
                beginBatch();
            }
        }
    }

    private void restart() {
        if (best != null) {
            moveTo(best);
        }
        batches++;
        beginBatch();
    }

    private void beginBatch() {
        style = JumpStyle.of(batches);
        patience = (PATIENCE + PATIENCE_PER_NODE * graph.nodes.length)
                * Restarts.luby(1).limit(batches / JumpStyle.count());
        batchEnd = work() + patience;
        weights.reset(cutoff < Long.MAX_VALUE);
    }

    /** Each decision starts at its value nearest to 0, unless a hint wants another. */
    private void startFromHints() {
        for (int decision : graph.decisions) {
            evaluator.set(decision, NearestMember.of(graph.nodes[decision].domain, 0));
        }
        for (Atom hint : hints) {
            IntSet wanted = hint.values();
            if (!wanted.isEmpty()) {
                long value = NearestMember.of(wanted, encoded.value(hint.variable(), evaluator.raw));
                encoded.assign(hint.variable(), value, evaluator);
            }
        }
        evaluator.propagate();
        evaluator.commit();
    }

    private void moveTo(long[] assignment) {
        encoded.load(assignment, evaluator);
        evaluator.effort += effortPerWork * assignment.length;
        evaluator.propagate();
        evaluator.commit();
    }

    private long cost(long objectiveValue) {
        return objective != null && objective.maximize() ? -objectiveValue : objectiveValue;
    }
}
