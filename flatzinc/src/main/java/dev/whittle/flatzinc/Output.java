package dev.whittle.flatzinc;

import dev.whittle.engine.domain.Values;
import dev.whittle.flatzinc.floats.Fraction;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A name whose value is printed with each solution.
 *
 * @param dimensions the index sets of an array; none for a single variable
 * @param bool whether the values are printed as {@code true} and {@code false}
 * @param steps for floats, what 1 is worth in each variable; null for integers and Booleans
 */
public record Output(
        String name,
        int[] variables,
        boolean bool,
        List<Dimension> dimensions,
        @Nullable List<Fraction> steps) {
    public Output(String name, int[] variables, boolean bool, List<Dimension> dimensions) {
        this(name, variables, bool, dimensions, null);
    }

    /** The indices {@code first..last}, which may be none. */
    public record Dimension(long first, long last) {
        public long size() {
            return first > last ? 0 : Values.saturatedSum(Values.saturatedSum(last, -first), 1);
        }
    }

    /** The value of an element in a solution: a {@link Boolean}, a {@link Long}, or for a float a {@link BigDecimal}. */
    public Object value(int element, long[] solution) {
        long value = solution[variables[element]];
        if (steps != null) {
            return steps.get(element).times(value).toDecimal();
        }
        return bool ? (Object) (value != 0) : (Object) value;
    }

    public boolean isArray() {
        return !dimensions.isEmpty();
    }
}
