package dev.whittle.flatzinc;

import dev.whittle.engine.domain.Values;
import dev.whittle.flatzinc.floats.Fraction;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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

    /** The values of all outputs in a solution, in their order. */
    public static Map<String, Object> byName(List<Output> outputs, long[] solution) {
        Map<String, Object> values = new LinkedHashMap<>();
        for (Output output : outputs) {
            values.put(output.name(), nested(output, solution));
        }
        return values;
    }

    /** An array is a list of lists, as deep as it has dimensions. */
    private static Object nested(Output output, long[] values) {
        List<Object> items = new ArrayList<>();
        for (int element = 0; element < output.variables().length; element++) {
            items.add(output.value(element, values));
        }
        for (int dimension = output.dimensions().size() - 1; dimension > 0 && !items.isEmpty(); dimension--) {
            items = rows(items, (int) output.dimensions().get(dimension).size());
        }
        return output.isArray() ? items : items.get(0);
    }

    private static List<Object> rows(List<Object> items, int length) {
        List<Object> rows = new ArrayList<>();
        for (int start = 0; start < items.size(); start += length) {
            rows.add(items.subList(start, start + length));
        }
        return rows;
    }
}
