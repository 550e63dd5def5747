package dev.whittle.engine.branch;

import dev.whittle.engine.compile.Compiled;
import dev.whittle.engine.domain.AtomList;
import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.model.Objective;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;

/**
 * Branches on the terms of an objective that is a sum. It gives its best value to the term that would cost most
 * without it, so that a first dive is a greedy construction. Some noise makes each dive another.
 */
public final class RegretBrancher {
    /** A term with many values close together is narrowed to this part of its width at a time. */
    private static final int PARTS = 16;

    private static final double NOISE = 0.5;

    /** It compares no more unfixed terms than this, so that a dive takes linear time. */
    private static final int WINDOW = 128;

    private final int[] variables;
    private final double[] costs;
    private final SplittableRandom random;

    /** For each variable of the network, the sign of its cost. */
    private final byte[] signs;
    /** The terms that were unfixed when the dive began, each with its weight in this dive. If many, the costliest come first. */
    private final IntList open = new IntList();

    private final double[] weights;
    private boolean diving;

    /** The open terms before this one are fixed. */
    private int cursor;

    public RegretBrancher(Compiled compiled, Objective objective, long seed) {
        Map<Integer, Double> terms = ObjectiveTerms.of(compiled, objective);
        variables = new int[terms.size()];
        costs = new double[terms.size()];
        signs = new byte[compiled.network().variableCount()];
        int term = 0;
        for (Map.Entry<Integer, Double> entry : terms.entrySet()) {
            variables[term] = entry.getKey();
            signs[entry.getKey()] = (byte) Math.signum(entry.getValue());
            costs[term++] = entry.getValue();
        }
        weights = new double[costs.length];
        random = new SplittableRandom(seed);
    }

    public boolean hasTerms() {
        return variables.length > 1;
    }

    /** 1 if the objective gets worse as the variable rises, -1 if it gets better, and 0 if the variable is no term. */
    public int signOfCost(int variable) {
        return signs[variable];
    }

    /** Hears that the search has gone back, so that terms may be unfixed again. */
    public void noteBacktrack() {
        cursor = 0;
    }

    /** Makes the next decision the first of a new dive. */
    public void restart() {
        diving = false;
    }

    /** Adds a decision for a state at a fixpoint, or says that the terms of this dive are all fixed. */
    public boolean decide(State state, AtomList decisions) {
        if (!diving) {
            beginDive(state);
        }
        int best = -1;
        double most = -1;
        int first = cursor;
        int at = first;
        for (int compared = 0; at < open.size() && compared < WINDOW; at++) {
            int term = open.get(at);
            if (state.isFixed(variables[term])) {
                cursor += cursor == at ? 1 : 0;
                continue;
            }
            compared++;
            double regret = regret(state, term);
            if (regret > most) {
                best = term;
                most = regret;
            }
        }
        state.addWork((at - first) / 4);
        if (best < 0) {
            return false;
        }
        int variable = variables[best];
        if (costs[best] > 0) {
            decisions.add(variable, Relation.AT_MOST, state.min(variable) + step(state, best) - 1);
        } else {
            decisions.add(variable, Relation.AT_LEAST, state.max(variable) - step(state, best) + 1);
        }
        return true;
    }

    private void beginDive(State state) {
        diving = true;
        cursor = 0;
        open.clear();
        for (int term = 0; term < variables.length; term++) {
            if (!state.isFixed(variables[term])) {
                open.add(term);
                weights[term] = Math.abs(costs[term]) * (1 + NOISE * random.nextDouble());
            }
        }
        state.addWork(variables.length / 4);
        if (open.size() > WINDOW) {
            sortByRegret(state);
        }
    }

    private void sortByRegret(State state) {
        // The bits of a float that is not negative have its order.
        long[] keys = new long[open.size()];
        Arrays.setAll(
                keys,
                at -> (long) -Float.floatToIntBits((float) regret(state, open.get(at))) << Integer.SIZE | open.get(at));
        Arrays.sort(keys);
        for (int at = 0; at < keys.length; at++) {
            open.set(at, (int) keys[at]);
        }
        state.addWork(2L * keys.length);
    }

    private double regret(State state, int term) {
        return weights[term] * (double) step(state, term);
    }

    /** How far an unfixed term moves from its best value if the decision on it fails. */
    private long step(State state, int term) {
        int variable = variables[term];
        long min = state.min(variable);
        long max = state.max(variable);
        long gap = costs[term] > 0 ? state.next(variable, min) - min : max - state.previous(variable, max);
        return Math.max(gap, (max - min) / PARTS);
    }
}
