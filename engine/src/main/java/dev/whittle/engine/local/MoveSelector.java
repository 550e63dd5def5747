package dev.whittle.engine.local;

import dev.whittle.engine.domain.IntList;
import java.util.SplittableRandom;

/**
 * One step of the search: the best of a sample of moves if it lowers the weighted violation, or else a compound move,
 * in which each change repairs what the last one broke (Davies, Didier and Perron, 2024).
 */
final class MoveSelector {
    /** A step tries this many violated constraints, until one has a move that improves. */
    private static final int CONSTRAINTS = 3;

    /** A sample ends after this many proposals that fail or repeat. */
    private static final int MISSES = 4;

    /** A decision may not return to its last value for up to this many steps. */
    private static final int TENURE = 3;

    private static final int SEEN_BITS = 8;

    private final InvariantGraph graph;
    private final MoveEvaluator evaluator;
    private final MoveGenerator generator;
    private final SplittableRandom random;

    /** For each decision, the last step in which it may not go back to the value that it left. */
    private final long[] tabuUntil;

    private final long[] valuesLeft;

    /** For each decision, the last step in which it was changed. */
    private final long[] changedAt;

    /** For each decision, the last step in which it was part of a compound move, which changes none twice. */
    private final long[] heldAt;

    private long step;

    /** The moves of this sample, hashed together with its number. */
    private final long[] seen = new long[1 << SEEN_BITS];

    private long sample;

    // The best move of the sample.
    private double bestChange;
    private int bestDecision;
    private long bestValue;
    private int bestPartner;

    MoveSelector(InvariantGraph graph, MoveEvaluator evaluator, MoveGenerator generator, SplittableRandom random) {
        this.graph = graph;
        this.evaluator = evaluator;
        this.generator = generator;
        this.random = random;
        tabuUntil = new long[graph.nodes.length];
        valuesLeft = new long[graph.nodes.length];
        changedAt = new long[graph.nodes.length];
        heldAt = new long[graph.nodes.length];
    }

    /** Seeks a move, and says whether it made one that improves. One that changes nothing is made too. */
    boolean step(boolean lowersCost, JumpStyle style) {
        step++;
        beginSample();
        IntList violated = evaluator.violated();
        int first = violated.isEmpty() ? 0 : random.nextInt(violated.size());
        for (int i = 0; i < Math.min(CONSTRAINTS, violated.size()) && bestChange >= 0; i++) {
            sampleMoves(violated.get((first + i) % violated.size()), style);
        }
        if (lowersCost && bestChange >= 0) {
            sampleMoves(graph.cost, style);
        }
        if (bestDecision == MoveGenerator.NONE) {
            return false;
        }
        double change = 0;
        for (int length = 1; ; length++) {
            int mark = evaluator.mark();
            hold(bestDecision);
            hold(bestPartner);
            change += apply(bestDecision, bestValue, bestPartner);
            if (change <= 0 || style.depth() == 1) {
                commit();
                return change < 0;
            }
            beginSample();
            if (length < style.depth()) {
                sampleMoves(worsened(mark), style);
            }
            if (bestDecision == MoveGenerator.NONE) {
                evaluator.undo(0);
                return false;
            }
        }
    }

    private void beginSample() {
        sample++;
        bestChange = Double.POSITIVE_INFINITY;
        bestDecision = MoveGenerator.NONE;
    }

    private void hold(int decision) {
        if (decision != MoveGenerator.NONE) {
            heldAt[decision] = step;
        }
    }

    /** Tries moves for a constraint until there are enough, or they begin to repeat. */
    private void sampleMoves(int constraint, JumpStyle style) {
        for (int tried = 0, misses = 0; tried < style.samples() && misses < MISSES; tried++) {
            if (!generator.propose(constraint) || !isNew(generator.decision, generator.value)) {
                misses++;
            } else if (isAllowed(generator.decision, generator.value)) {
                int decision = generator.decision;
                int partner = generator.swapPartner(decision, generator.value);
                consider(decision, generator.value, MoveGenerator.NONE);
                if (partner != MoveGenerator.NONE && isAllowed(partner, evaluator.values[decision])) {
                    consider(decision, generator.value, partner);
                }
            }
        }
    }

    private boolean isNew(int decision, long value) {
        long key = ((sample * 0x9E3779B97F4A7C15L + decision) * 0xBF58476D1CE4E5B9L + value) * 0x94D049BB133111EBL;
        int slot = (int) (key >>> (Long.SIZE - SEEN_BITS));
        boolean isNew = seen[slot] != key;
        seen[slot] = key;
        return isNew;
    }

    private boolean isAllowed(int decision, long value) {
        return heldAt[decision] != step && (tabuUntil[decision] < step || valuesLeft[decision] != value);
    }

    /** Of equal moves, that of the decision which has rested longest is taken. */
    private void consider(int decision, long value, int partner) {
        int mark = evaluator.mark();
        double change = apply(decision, value, partner);
        evaluator.undo(mark);
        if (change < bestChange || (change == bestChange && changedAt[decision] < changedAt[bestDecision])) {
            bestChange = change;
            bestDecision = decision;
            bestValue = value;
            bestPartner = partner;
        }
    }

    private double apply(int decision, long value, int partner) {
        if (partner != MoveGenerator.NONE) {
            evaluator.set(partner, evaluator.values[decision]);
        }
        evaluator.set(decision, value);
        return evaluator.propagate();
    }

    /** The constraint, or the cost, whose weighted violation has grown most since a mark. */
    private int worsened(int mark) {
        int worst = graph.cost;
        double most = 0;
        for (int entry = mark; entry < evaluator.mark(); entry++) {
            double growth = evaluator.weights[evaluator.touched(entry)] * (double) evaluator.worsening(entry);
            if (growth > most) {
                most = growth;
                worst = evaluator.touched(entry);
            }
        }
        evaluator.effort += 2L * (evaluator.mark() - mark);
        return worst;
    }

    private void commit() {
        for (int entry = 0; entry < evaluator.mark(); entry++) {
            int node = evaluator.touched(entry);
            if (heldAt[node] == step) {
                changedAt[node] = step;
                valuesLeft[node] = evaluator.valueBefore(entry);
                tabuUntil[node] = step + 1 + random.nextInt(TENURE);
            }
        }
        evaluator.commit();
    }
}
