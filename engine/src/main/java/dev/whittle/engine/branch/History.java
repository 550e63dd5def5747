package dev.whittle.engine.branch;

import dev.whittle.engine.kernel.Network;
import java.util.Arrays;

/** What one search has seen of its failures and decisions, for the heuristics that learn from them. */
final class History {
    private static final double GROWTH = 1 / 0.995;
    private static final double RESCALE_AT = 1e100;
    private static final double FIRST_STEP = 0.4;
    private static final double LEAST_STEP = 0.06;
    private static final double STEP_DECREASE = 1e-6;
    private static final double IMPACT_SMOOTHING = 0.25;
    private static final double UNTRIED = 1e-4;

    private final Network network;
    /** Weighted degrees (Boussemart et al., 2004), kept by variable, in which recent failures count for more. */
    private final double[] weights;

    private final double[] conflictScores;
    private final long[] lastConflicts;
    private final double[] impacts;
    private double increment = 1;
    private long conflicts;

    History(Network network, boolean needsConflictScores, boolean needsImpacts) {
        this.network = network;
        int count = network.variableCount();
        weights = new double[count];
        for (int variable = 0; variable < count; variable++) {
            weights[variable] = network.propagatorsOfVariable().size(variable) + UNTRIED;
        }
        conflictScores = new double[needsConflictScores ? count : 0];
        lastConflicts = new long[conflictScores.length];
        impacts = new double[needsImpacts ? count : 0];
        Arrays.fill(impacts, 1);
    }

    double weight(int variable) {
        return weights[variable];
    }

    /** After conflict-history search (Habet and Terrioux, 2019), kept by variable. */
    double conflictScore(int variable) {
        return conflictScores[variable] + UNTRIED;
    }

    /** The share of the search space that a decision on the variable tends to remove (Refalo, 2004). */
    double impact(int variable) {
        return impacts[variable];
    }

    void noteImpact(int variable, double removedShare) {
        impacts[variable] += IMPACT_SMOOTHING * (removedShare - impacts[variable]);
    }

    void noteFailure(int propagator) {
        conflicts++;
        double step = Math.max(LEAST_STEP, FIRST_STEP - STEP_DECREASE * (double) conflicts);
        for (int at = network.scopeStart(propagator); at < network.scopeEnd(propagator); at++) {
            int variable = network.variableAt(at);
            weights[variable] += increment;
            if (conflictScores.length > 0) {
                double reward = 1.0 / (double) (conflicts - lastConflicts[variable] + 1);
                conflictScores[variable] += step * (reward - conflictScores[variable]);
                lastConflicts[variable] = conflicts;
            }
        }
        increment *= GROWTH;
        if (increment > RESCALE_AT) {
            for (int variable = 0; variable < weights.length; variable++) {
                weights[variable] = weights[variable] / increment + UNTRIED;
            }
            increment = 1;
        }
    }
}
