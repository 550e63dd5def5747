package dev.whittle.engine.subproblem;

import dev.whittle.engine.constraint.linear.Linear;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.model.Consistency;
import java.util.ArrayList;
import java.util.List;

/**
 * A part of the search space around a {@link Centre}: the decision variables keep their values there, apart from those
 * that are freed. It is filled anew for each round.
 */
public final class Neighbourhood {
    private final OpenVariables freed;
    private final List<Linear> precedences = new ArrayList<>();
    private DecisionSet decisions;
    private int mayDrop;

    public Neighbourhood(DecisionSet decisions) {
        this.decisions = decisions;
        freed = new OpenVariables(decisions.graph().model().variableCount());
    }

    /** Holds all of these decision variables, and nothing else. */
    public void reset(DecisionSet newDecisions) {
        decisions = newDecisions;
        freed.clear();
        precedences.clear();
        mayDrop = 0;
    }

    public DecisionSet decisions() {
        return decisions;
    }

    /** The variables that it frees or limits, in the order of those calls. */
    public OpenVariables freed() {
        return freed;
    }

    public List<Linear> precedences() {
        return precedences;
    }

    /** How many holds and limits may be passed over where they rule out a better solution. */
    public int mayDrop() {
        return mayDrop;
    }

    public void allowDrops(int count) {
        mayDrop = count;
    }

    public void free(int variable) {
        if (!freed.contains(variable)) {
            freed.add(variable, decisions.graph().model().domain(variable));
        }
    }

    /** Frees any variable, but only for these values. */
    public void limit(int variable, IntSet values) {
        free(variable);
        freed.add(variable, values);
    }

    /** Keeps one task before another. */
    public void order(int start, int duration, int laterStart) {
        precedences.add(new Linear(
                new long[] {1, 1, -1},
                new int[] {start, duration, laterStart},
                Relation.AT_MOST,
                0,
                Consistency.DEFAULT));
    }
}
