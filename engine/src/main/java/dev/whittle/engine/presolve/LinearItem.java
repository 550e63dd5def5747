package dev.whittle.engine.presolve;

import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Values;
import dev.whittle.engine.kernel.Literal;
import dev.whittle.engine.model.Consistency;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A row: the condition that a weighted sum lies in a set of values.
 *
 * <p>A row's {@link #magnitude} is at most {@link #LARGEST}, so plain arithmetic on its sum cannot wrap. The exception
 * is a lone variable with the coefficient 1. A row of several terms under a control has a half-line, one value, or all
 * values but one. {@link LinearNormalForm} says what else holds in a settled model.
 */
final class LinearItem extends ControlledItem {
    static final long LARGEST = 1L << 59;

    final long[] coefficients;
    final int[] variables;
    final IntSet values;
    final Consistency consistency;

    LinearItem(
            long[] coefficients,
            int[] variables,
            IntSet values,
            int control,
            boolean equivalent,
            Consistency consistency) {
        super(variables, control, equivalent);
        this.coefficients = coefficients;
        this.variables = variables;
        this.values = values;
        this.consistency = consistency;
    }

    static LinearItem enforced(long[] coefficients, int[] variables, IntSet values) {
        return new LinearItem(coefficients, variables, values, ALWAYS, false, Consistency.DEFAULT);
    }

    static LinearItem membership(int variable, IntSet values, int control, boolean equivalent) {
        return new LinearItem(new long[] {1}, new int[] {variable}, values, control, equivalent, Consistency.DEFAULT);
    }

    /** The row that keeps the number of true literals within a set. */
    static LinearItem counting(int[] literals, IntSet counts) {
        long[] signs = new long[literals.length];
        int[] variables = new int[literals.length];
        long negatives = 0;
        for (int i = 0; i < literals.length; i++) {
            signs[i] = 2L * Literal.value(literals[i]) - 1;
            variables[i] = Literal.variable(literals[i]);
            negatives += 1 - Literal.value(literals[i]);
        }
        return enforced(signs, variables, IntSets.preimage(counts, 1, negatives));
    }

    /** A bound on the absolute value of every partial sum and every coefficient, or {@code Long.MAX_VALUE}. */
    static long magnitude(long[] coefficients, int[] variables, VariableStore store) {
        long magnitude = 0;
        for (int i = 0; i < variables.length; i++) {
            long extent = Math.max(1, IntSets.extent(store.domain(variables[i])));
            magnitude = Values.saturatedSum(magnitude, Math.abs(Values.saturatedProduct(coefficients[i], extent)));
        }
        return magnitude;
    }

    LinearItem withTerms(long[] newCoefficients, int[] newVariables, IntSet newValues) {
        return new LinearItem(newCoefficients, newVariables, newValues, control, equivalent, consistency);
    }

    LinearItem withValues(IntSet newValues) {
        return withTerms(coefficients, variables, newValues);
    }

    LinearItem withControl(int newControl, boolean newEquivalent) {
        return new LinearItem(coefficients, variables, values, newControl, newEquivalent, consistency);
    }

    /** The row without one of its terms, and with other values. */
    LinearItem without(int term, IntSet newValues) {
        long[] otherCoefficients = Arrays.copyOf(coefficients, size() - 1);
        int[] otherVariables = Arrays.copyOf(variables, size() - 1);
        System.arraycopy(coefficients, term + 1, otherCoefficients, term, size() - 1 - term);
        System.arraycopy(variables, term + 1, otherVariables, term, size() - 1 - term);
        return withTerms(otherCoefficients, otherVariables, newValues);
    }

    int size() {
        return variables.length;
    }

    /** In normal form, the position of the variable's term; negative if it has none. */
    int termOf(int variable) {
        return Arrays.binarySearch(variables, variable);
    }

    @Override
    long coefficientOf(int variable) {
        int term = termOf(variable);
        return term < 0 ? 0 : coefficients[term];
    }

    boolean isEquation() {
        return isEnforced() && values.isSingleton();
    }

    /** In normal form, whether the sum is the first variable minus the second. */
    boolean isDifference() {
        return size() == 2 && coefficients[0] == 1 && coefficients[1] == -1;
    }

    boolean isAtMost() {
        return values.isRange() && values.min() == Values.MIN;
    }

    boolean isAtLeast() {
        return values.isRange() && values.max() == Values.MAX;
    }

    long leastOf(int term, VariableStore store) {
        IntSet domain = store.domain(variables[term]);
        return coefficients[term] * (coefficients[term] > 0 ? domain.min() : domain.max());
    }

    long greatestOf(int term, VariableStore store) {
        IntSet domain = store.domain(variables[term]);
        return coefficients[term] * (coefficients[term] > 0 ? domain.max() : domain.min());
    }

    long least(VariableStore store) {
        long sum = 0;
        for (int term = 0; term < size(); term++) {
            sum += leastOf(term, store);
        }
        return sum;
    }

    long greatest(VariableStore store) {
        long sum = 0;
        for (int term = 0; term < size(); term++) {
            sum += greatestOf(term, store);
        }
        return sum;
    }

    /** Of an inequality, how far the sum must stay from its worst value. */
    long shortfall(VariableStore store) {
        return isAtMost() ? greatest(store) - values.max() : values.min() - least(store);
    }

    boolean isOverBooleans(VariableStore store) {
        for (int variable : variables) {
            if (!store.isBoolean(variable)) {
                return false;
            }
        }
        return true;
    }

    /** Of a row over Booleans, the literals that raise the sum, or else those that lower it. */
    int[] literals(boolean raising) {
        int[] literals = new int[size()];
        for (int term = 0; term < size(); term++) {
            literals[term] = Literal.of(variables[term], (coefficients[term] > 0) == raising);
        }
        return literals;
    }

    long sum(long[] assignment) {
        long sum = 0;
        for (int term = 0; term < size(); term++) {
            sum += coefficients[term] * assignment[variables[term]];
        }
        return sum;
    }

    @Override
    boolean holds(long[] assignment) {
        return values.contains(sum(assignment));
    }

    @Override
    boolean canFalsify(int variable, boolean up) {
        long coefficient = coefficientOf(variable);
        return coefficient != 0 && !((coefficient > 0) == up ? isAtLeast() : isAtMost());
    }

    @Override
    @Nullable
    Item simplify(WorkingModel model) {
        return LinearNormalForm.step(this, model);
    }

    @Override
    @Nullable
    Item halfThatLocks(int variable, boolean up, VariableStore store) {
        int term = termOf(variable);
        if (equivalent && isControlledBy(variable) && term < 0) {
            int raised = Literal.of(variable, up);
            return withValues(raised == control ? values : values.complement()).withControl(raised, false);
        }
        if (!isEquation()
                || Math.abs(coefficients[term]) != 1
                || !store.domain(variable).isRange()) {
            return null;
        }
        long total = values.min();
        if ((coefficients[term] > 0) == up) {
            long lowestRest = least(store) - leastOf(term, store);
            return lowestRest + greatestOf(term, store) >= total ? withValues(IntSets.atMost(total)) : null;
        }
        long highestRest = greatest(store) - greatestOf(term, store);
        return highestRest + leastOf(term, store) <= total ? withValues(IntSets.atLeast(total)) : null;
    }
}
