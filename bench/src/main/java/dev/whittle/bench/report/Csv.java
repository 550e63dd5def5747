package dev.whittle.bench.report;

import dev.whittle.bench.result.Contradiction;
import dev.whittle.bench.result.CpuUsage;
import dev.whittle.bench.result.Result;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Tables as RFC 4180 has them. */
final class Csv<T> {
    private final Map<String, Function<T, @Nullable Object>> columns = new LinkedHashMap<>();

    static String ofRuns(Analysis analysis) {
        Set<String> disputed =
                analysis.contradictions().stream().map(Contradiction::instance).collect(Collectors.toSet());
        Csv<Result> csv = new Csv<Result>()
                .column("instance", Result::instance)
                .column("configuration", result -> result.configuration().name())
                .column("seed", Result::seed)
                .column("method", result -> result.method().word())
                .column("answer", result -> result.findings().answer().word())
                .column("exit", result -> result.measurement().exit().word())
                .column("solved", Result::solved)
                .column("contradicted", result -> disputed.contains(result.instance()))
                .column("seconds", result -> result.measurement().seconds())
                .column("objective", result -> result.findings().objective())
                .column("bound", result -> result.findings().bound())
                .column("solutions", result -> result.findings().solutions())
                .column("threads", result -> result.measurement().threads())
                .column("peakMemoryBytes", result -> result.measurement().peakMemoryBytes())
                .column("inputBytes", Result::inputBytes);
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

    private static Function<Result, @Nullable Object> ofCpu(Function<CpuUsage, @Nullable Double> figure) {
        return result -> {
            CpuUsage cpu = result.measurement().cpu();
            return cpu == null ? null : figure.apply(cpu);
        };
    }

    static String ofSummaries(Analysis analysis) {
        return new Csv<Summary>()
                .column("configuration", Summary::configuration)
                .column("runs", Summary::runs)
                .column("solved", Summary::solved)
                .column("faults", Summary::faults)
                .column("score", Summary::score)
                .column("par2", Summary::par2)
                .column("speedUp", Summary::speedUp)
                .column("compared", Summary::compared)
                .column("threads", Summary::threads)
                .column("statesSent", Summary::statesSent)
                .column("stateBytes", Summary::stateBytes)
                .column("wholeStateBytes", Summary::wholeStateBytes)
                .column("inputBytes", Summary::inputBytes)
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
