package dev.whittle.engine.subproblem;

import dev.whittle.engine.constraint.linear.Linear;
import dev.whittle.engine.domain.Grouping;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.model.Model;
import java.util.BitSet;

/**
 * The solution whose neighbours are sought, in the variables of the presolved model. It keeps the value of each linear
 * constraint's sum, so that the few open terms of a long one can be cut out without reading the rest.
 */
public final class Centre {
    private final ConstraintGraph graph;
    private final long[] values;
    private final long[] sums;

    /** The linear constraints whose sums, less their constants, cannot overflow. */
    private final BitSet summed = new BitSet();

    /** It holds no solution until it is {@linkplain #moveTo moved}. */
    public Centre(ConstraintGraph graph) {
        this.graph = graph;
        Model model = graph.model();
        values = new long[model.variableCount()];
        sums = new long[model.constraints().size()];
        for (int index = 0; index < sums.length; index++) {
            summed.set(index, model.constraints().get(index) instanceof Linear sum && fits(sum, model));
        }
    }

    public long value(int variable) {
        return values[variable];
    }

    public long[] toArray() {
        return values.clone();
    }

    public void moveTo(long[] solution) {
        for (int variable = 0; variable < values.length; variable++) {
            set(variable, solution[variable]);
        }
    }

    /** Takes time in proportion to the variable's occurrences, and none if it stays. */
    public void set(int variable, long value) {
        long change = value - values[variable];
        values[variable] = value;
        Grouping occurrences = graph.occurrences();
        for (int i = occurrences.start(variable); change != 0 && i < occurrences.end(variable); i++) {
            int at = occurrences.item(i);
            int constraint = graph.constraintAt(at);
            if (summed.get(constraint)) {
                Linear sum = (Linear) graph.model().constraints().get(constraint);
                sums[constraint] += sum.coefficients()[at - graph.start(constraint)] * change;
            }
        }
    }

    boolean knowsSum(int constraint) {
        return summed.get(constraint);
    }

    long sum(int constraint) {
        return sums[constraint];
    }

    /** Whether every partial sum, with the constant or without, lies well within a {@code long}. */
    public static boolean fits(Linear sum, Model model) {
        double magnitude = Math.abs((double) sum.constant());
        for (int i = 0; i < sum.variables().length; i++) {
            IntSet domain = model.domain(sum.variables()[i]);
            long reach = domain.isEmpty() ? 0 : Math.max(-domain.min(), domain.max());
            magnitude += Math.abs((double) sum.coefficients()[i]) * (double) reach;
        }
        return magnitude < 0x1p60;
    }
}
