package dev.whittle.api;

import dev.whittle.engine.model.Phase;
import dev.whittle.engine.model.ValueChoice;
import dev.whittle.engine.model.VariableChoice;
import java.util.List;

/** An immutable stage of search, which branches on its expressions until all are fixed. See {@link Model#search}. */
public final class Search {
    /** Which unfixed expression to branch on. The first one wins a tie. */
    public enum Variable {
        /** The first in the array. */
        INPUT_ORDER,
        /** The one with the fewest values. */
        FIRST_FAIL,
        /** The one with the most values. */
        ANTI_FIRST_FAIL,
        /** The one with the least minimum. */
        SMALLEST,
        /** The one with the greatest maximum. */
        LARGEST,
        /** The one in the most constraints. */
        OCCURRENCE,
        /** As {@link #FIRST_FAIL}, where the one in the most constraints wins a tie. */
        MOST_CONSTRAINED,
        /** The one with the widest gap between its two least values. */
        MAX_REGRET,
        /** The one with the fewest values for the failures that its constraints have caused. */
        DOM_W_DEG,
        /** As {@link #DOM_W_DEG}, with more weight on recent failures. */
        CONFLICT_HISTORY,
        /** The one whose decisions have pruned the most. */
        IMPACT,
        /** Any, by the solver's seed. */
        RANDOM
    }

    /** Which of its values to try first. */
    public enum Value {
        /** The least. */
        MIN,
        /** The greatest. */
        MAX,
        /** The nearest to the mean of its bounds. */
        MIDDLE,
        /** The one with as many values below it as above. */
        MEDIAN,
        /** Any, by the solver's seed. */
        RANDOM,
        /** The lower half. */
        SPLIT,
        /** The upper half. */
        REVERSE_SPLIT
    }

    final List<ExpressionNode> nodes;
    private final VariableChoice variableChoice;
    private final ValueChoice valueChoice;

    Search(List<ExpressionNode> nodes, VariableChoice variableChoice, ValueChoice valueChoice) {
        this.nodes = nodes;
        this.variableChoice = variableChoice;
        this.valueChoice = valueChoice;
    }

    /** Returns a stage that takes the expressions in order, and tries the least value first. */
    public static Search on(IntExpr... expressions) {
        return new Search(ExpressionNode.of(expressions), VariableChoice.INPUT_ORDER, ValueChoice.MIN);
    }

    /** As {@link #on(IntExpr...)}. */
    public static Search on(List<? extends IntExpr> expressions) {
        return on(Expressions.array(expressions));
    }

    /** Returns this stage with another choice of what to branch on. */
    public Search choosing(Variable choice) {
        return new Search(nodes, VariableChoice.valueOf(choice.name()), valueChoice);
    }

    /** Returns this stage with another choice of the value to try first. */
    public Search trying(Value choice) {
        return new Search(nodes, variableChoice, ValueChoice.valueOf(choice.name()));
    }

    Phase phase(Flattener flattener) {
        return new Phase(flattener.variablesOf(nodes), variableChoice, valueChoice);
    }
}
