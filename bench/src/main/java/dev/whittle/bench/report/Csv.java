package dev.whittle.bench.report;

import dev.whittle.bench.result.Contradiction;
import dev.whittle.bench.result.CpuUsage;
import dev.whittle.bench.result.RunResult;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes the tables of runs and of summaries as CSV (RFC 4180). */
final class Csv<T> {
    private final Map<String, Function<T, @Nullable Object>> columns = new LinkedHashMap<>();

    static String ofRuns(Analysis analysis) {
        Set<String> disputed =
                analysis.contradictions().stream().map(Contradiction::instance).collect(Collectors.toSet());
        Csv<RunResult> csv = new Csv<RunResult>()
                .column("instance", RunResult::instance)
                .column("configuration", result -> result.configuration().name())
                .column("seed", RunResult::seed)
                .column("method", result -> result.method().word())
                .column("answer", result -> result.findings().answer().word())
                .column("exit", result -> result.measurement().exit().word())
                .column("solved", RunResult::solved)
                .column("contradicted", result -> disputed.contains(result.instance()))
                .column("seconds", result -> result.measurement().seconds())
                .column("objective", result -> result.findings().objective())
                .column("bound", result -> result.findings().bound())
                .column("solutions", result -> result.findings().solutions())
                .column("threads", result -> result.measurement().threads())
                .column("peakMemoryBytes", result -> result.measurement().peakMemoryBytes())
                .column("inputBytes", RunResult::inputBytes);
        for (String statistic : List.of("nodes", "failures", "statesSent", "stateBytes", "wholeStateBytes")) {
            csv.column(statistic, result -> result.findings().statistics().get(statistic));
        }
        for (String fact : List.of("host", "solver", "java", "minizinc")) {
            csv.column(fact, result -> result.measurement().environment().get(fact));
        }
        return csv.column(
                        "flags",
                        result -> String.join(" ", result.configuration().flags()))
                .column("timeLimit", result -> result.limits().seconds())
                .column("started", result -> result.measurement().started())
                .column("message", result -> result.measurement().message())
                .column("cpuSeconds", ofCpu(CpuUsage::seconds))
                .column("otherCpuSeconds", ofCpu(CpuUsage::otherSeconds))
                .column("loadAverage", ofCpu(CpuUsage::loadAverage))
                .column("disturbed", result -> result.measurement().disturbed())
                .of(analysis.results());
    }

    private static Function<RunResult, @Nullable Object> ofCpu(Function<CpuUsage, @Nullable Double> figure) {
        return result -> {
            CpuUsage cpu = result.measurement().cpu();
            return cpu == null ? null : figure.apply(cpu);
        };
    }

    static String ofSummaries(Analysis analysis) {
        return new Csv<ConfigurationSummary>()
                .column("configuration", ConfigurationSummary::configuration)
                .column("runs", ConfigurationSummary::runs)
                .column("solved", ConfigurationSummary::solved)
                .column("faults", ConfigurationSummary::faults)
                .column("score", ConfigurationSummary::score)
                .column("par2", ConfigurationSummary::par2)
                .column("speedUp", ConfigurationSummary::speedUp)
                .column("compared", ConfigurationSummary::compared)
                .column("threads", ConfigurationSummary::threads)
                .column("statesSent", ConfigurationSummary::statesSent)
                .column("stateBytes", ConfigurationSummary::stateBytes)
                .column("wholeStateBytes", ConfigurationSummary::wholeStateBytes)
                .column("inputBytes", ConfigurationSummary::inputBytes)
                .of(analysis.summaries());
    }

    private Csv<T> column(String name, Function<T, @Nullable Object> value) {
        columns.put(name, value);
        return this;
    }

    private String of(List<T> rows) {
        StringBuilder text = new StringBuilder(String.join(",", columns.keySet())).append("\r\n");
        for (T row : rows) {
            text.append(columns.values().stream()
                    .map(column -> cell(column.apply(row)))
                    .collect(Collectors.joining(",")));
            text.append("\r\n");
        }
        return text.toString();
    }

    /** Text that a spreadsheet would run as a formula gets an apostrophe in front. */
    static String cell(@Nullable Object value) {
        if (value instanceof String text) {
            String inert = text.matches("(?s)\\s*[=+\\-@].*|[\\t\\r].*") ? "'" + text : text;
            return inert.matches("[\\w./-]*") ? inert : '"' + inert.replace("\"", "\"\"") + '"';
        }
        if (value instanceof Double || value instanceof BigDecimal) {
            return new BigDecimal(value.toString()).toPlainString();
        }
        return value == null ? "" : value.toString();
    }
}
