package dev.whittle.flatzinc;

import dev.whittle.engine.domain.Values;
import java.util.List;

/**
 * A name whose value is printed with each solution.
 *
 * @param dimensions the index sets of an array; none for a single variable
 * @param bool whether the values are printed as {@code true} and {@code false}
 */
public record Output(String name, int[] variables, boolean bool, List<Dimension> dimensions) {
    /** The indices {@code first..last}, which may be none. */
    public record Dimension(long first, long last) {
        public long size() {
            return first > last ? 0 : Values.saturatedSum(Values.saturatedSum(last, -first), 1);
        }
    }

    public boolean isArray() {
        return !dimensions.isEmpty();
    }
}
