package dev.whittle.engine.branch;

import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.domain.AtomList;
import dev.whittle.engine.domain.Grouping;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.kernel.Network;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.model.VariableChoice;
import java.util.BitSet;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the decisions of one search. A cursor, which the search keeps for each depth, marks how much of the
 * {@link SearchOrder} is settled, so that no variable is passed over twice on the way down.
 */
public final class Brancher {
    /** The cursor at the root. */
    public static final int START = 0;

    /** Instead of a cursor: nothing is left to decide. */
    public static final int DONE = -1;

    private static final int NONE = -1;
    /** Where nobody chose the heuristic, it compares no more variables than this, so that a dive takes linear time. */
    private static final int WINDOW = 2000;

    private static final int NARROWEST_WINDOW = 32;

    private final SearchOrder order;
    private final int[] variables;
    private final int hints;
    private final Network network;
    private final SplittableRandom random;
    private final ValuePicker values;
    private final History history;
    private final boolean learnsFromFailures;

    private @Nullable Guide guide;
    private @Nullable BitSet needingWitness;
    private boolean returnsToConflict;
    private boolean isFallback;
    private int decisionsSinceFailure;
    private int lastPosition = NONE;
    private int conflictPosition = NONE;
    private int measuredVariable = NONE;
    private double measuredSpace;

    public Brancher(Network network, SearchOrder order, long seed) {
        this.network = network;
        this.order = order;
        variables = order.variables;
        hints = order.warmStart.size();
        random = new SplittableRandom(seed);
        values = new ValuePicker(random);
        learnsFromFailures = uses(VariableChoice.DOM_W_DEG) || uses(VariableChoice.CONFLICT_HISTORY);
        history = new History(network, uses(VariableChoice.CONFLICT_HISTORY), uses(VariableChoice.IMPACT));
    }

    /** Tries the guide's value first, where it has one that is still possible. */
    public void steerBy(@Nullable Guide newGuide) {
        guide = newGuide;
    }

    /** Branches again on the variable whose decision failed, until it is fixed (Lecoutre et al., 2009). */
    public void returnToLastConflict() {
        returnsToConflict = true;
    }

    /** Says that it only decides what a learning search has not met in conflicts. */
    public void serveAsFallback() {
        isFallback = true;
    }

    /** Labels just these hidden variables, for a search in which not only live propagators constrain them. */
    public void seekWitnessFor(BitSet hiddenVariables) {
        needingWitness = hiddenVariables;
    }

    /** Adds a decision for a state at a fixpoint, and returns the cursor for the nodes below, or {@link #DONE}. */
    public int decide(State state, int cursor, AtomList decisions) {
        for (int hint = cursor; hint < hints; hint++) {
            Atom atom = order.warmStart.get(hint);
            if (!state.entails(atom.variable(), atom.relation(), atom.value())
                    && !state.refutes(atom.variable(), atom.relation(), atom.value())) {
                decisions.add(atom);
                return hint;
            }
        }
        int first = Math.max(0, cursor - hints);
        while (first < variables.length && !isOpen(state, first)) {
            first++;
        }
        if (first == variables.length) {
            return DONE;
        }
        Stage stage = order.stageAt[first];
        boolean returning = conflictPosition >= first
                && conflictPosition < order.stageEnds[first]
                && isOpen(state, conflictPosition);
        lastPosition = returning ? conflictPosition : choose(state, stage, first);
        conflictPosition = returning ? conflictPosition : NONE;
        decisionsSinceFailure++;
        int variable = variables[lastPosition];
        if (guide != null && guide.knows(variable) && state.contains(variable, guide.target(variable))) {
            decisions.add(variable, Relation.EQUAL, guide.target(variable));
        } else {
            values.pick(state, variable, stage, decisions);
        }
        return hints + first;
    }

    /** Whether all kept variables were fixed when this cursor was returned. */
    public boolean seeksWitness(int cursor) {
        return cursor >= hints && order.stageAt[cursor - hints].role() == Stage.Role.WITNESS;
    }

    /** Hears of a failure, and of the propagator that caused it if one did. */
    public void noteFailure(int culprit) {
        decisionsSinceFailure = 0;
        values.noteFailure();
        if (learnsFromFailures && culprit >= 0) {
            history.noteFailure(culprit);
        }
        if (returnsToConflict && conflictPosition == NONE) {
            conflictPosition = lastPosition;
        }
        if (measuredVariable != NONE) {
            history.noteImpact(measuredVariable, 1);
            measuredVariable = NONE;
        }
    }

    private boolean isOpen(State state, int position) {
        int variable = variables[position];
        if (state.isFixed(variable)) {
            return false;
        }
        if (order.stageAt[position].role() != Stage.Role.WITNESS) {
            return true;
        }
        return needingWitness != null ? needingWitness.get(variable) : degree(state, variable, 1) > 0;
    }

    private int choose(State state, Stage stage, int first) {
        VariableChoice choice = stage.variableChoice();
        if (choice == VariableChoice.INPUT_ORDER) {
            return first;
        }
        int end = stage.role() == Stage.Role.CHOSEN
                ? order.stageEnds[first]
                : Math.min(order.stageEnds[first], first + window(variables[first]));
        state.addWork((end - first) / 4);
        int best = first;
        double bestCost = cost(state, choice, variables[first]);
        for (int position = first + 1; position < end; position++) {
            if (isOpen(state, position)) {
                double cost = cost(state, choice, variables[position]);
                if (cost < bestCost) {
                    best = position;
                    bestCost = cost;
                }
            }
        }
        if (choice == VariableChoice.IMPACT) {
            measureImpact(state, first, end, variables[best]);
        }
        return best;
    }

    /** In a dive without a failure, the order hardly matters if a solution is followed, or if conflicts will set it. */
    private int window(int next) {
        return !isFallback && (guide == null || !guide.knows(next))
                ? WINDOW
                : Math.max(NARROWEST_WINDOW, WINDOW >> Math.min(31, decisionsSinceFailure / 8));
    }

    /** The lower, the sooner the variable is chosen. */
    private double cost(State state, VariableChoice choice, int variable) {
        return switch (choice) {
            case INPUT_ORDER -> 0;
            case FIRST_FAIL -> (double) state.size(variable);
            case ANTI_FIRST_FAIL -> (double) -state.size(variable);
            case SMALLEST -> (double) state.min(variable);
            case LARGEST -> (double) -state.max(variable);
            case OCCURRENCE -> -degree(state, variable, Integer.MAX_VALUE);
            case MOST_CONSTRAINED ->
                (double) state.size(variable) + 1.0 / (2.0 + degree(state, variable, Integer.MAX_VALUE));
            case MAX_REGRET -> (double) (state.min(variable) - state.next(variable, state.min(variable)));
            case DOM_W_DEG -> (double) state.size(variable) / history.weight(variable);
            case CONFLICT_HISTORY -> (double) state.size(variable) / history.conflictScore(variable);
            case IMPACT -> -history.impact(variable);
            case RANDOM -> random.nextDouble();
        };
    }

    /** The variable's live propagators, counted no further than is of interest. */
    private int degree(State state, int variable, int enough) {
        Grouping propagators = network.propagatorsOfVariable();
        int degree = 0;
        for (int at = propagators.start(variable); at < propagators.end(variable) && degree < enough; at++) {
            degree += state.isLive(propagators.item(at)) ? 1 : 0;
        }
        return degree;
    }

    /** Credits the previous decision with how far the space has shrunk since, and starts measuring the next. */
    private void measureImpact(State state, int first, int end, int chosen) {
        double logSpace = 0;
        for (int position = first; position < end; position++) {
            logSpace += Math.log((double) state.size(variables[position]));
        }
        if (measuredVariable != NONE && logSpace <= measuredSpace) {
            history.noteImpact(measuredVariable, 1 - Math.exp(logSpace - measuredSpace));
        }
        measuredVariable = chosen;
        measuredSpace = logSpace;
    }

    private boolean uses(VariableChoice choice) {
        for (int position = 0; position < variables.length; position = order.stageEnds[position]) {
            if (order.stageAt[position].variableChoice() == choice) {
                return true;
            }
        }
        return false;
    }
}
