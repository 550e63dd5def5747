package dev.whittle.bench.result;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a solver printed.
 *
 * @param trace the improving solutions, in order
 * @param bound a value of the objective that it claims no solution beats
 * @param statistics its numerical statistics, by its own names
 */
public record SolverOutput(
        Answer answer,
        long solutions,
        List<Improvement> trace,
        @Nullable BigDecimal bound,
        Map<String, BigDecimal> statistics) {

    public static final SolverOutput NONE = new SolverOutput(Answer.UNKNOWN, 0, List.of(), null, Map.of());

    /** A value of the objective, and when it was printed. */
    public record Improvement(double seconds, BigDecimal objective) {}

    /** The last value of the objective. */
    public @Nullable BigDecimal objective() {
        return trace.isEmpty() ? null : trace.get(trace.size() - 1).objective();
    }

    /** A statistic, or 0 if the solver does not have it. */
    public long count(String statistic) {
        return statistics.getOrDefault(statistic, BigDecimal.ZERO).longValue();
    }
}
