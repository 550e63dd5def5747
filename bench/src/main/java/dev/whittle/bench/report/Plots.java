package dev.whittle.bench.report;

import static java.util.Objects.requireNonNull;

import dev.whittle.bench.result.RunResult;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The plots of a report. A configuration has the same colour in all of them. */
final class Plots {
    private final Analysis analysis;
    private final List<String> names;
    private final double limit;
    private final double quickest;

    Plots(Analysis analysis) {
        this.analysis = analysis;
        names = analysis.names();
        limit = Math.max(Analysis.LEAST_SECONDS, analysis.plan().limits().seconds());
        quickest =
                analysis.results().stream().mapToDouble(Analysis::seconds).min().orElse(limit);
    }

    Markup name(String configuration) {
        return Markup.of("<span class=\"key {}\"></span>{}", Plot.style(names.indexOf(configuration)), configuration);
    }

    Markup legend() {
        return Markup.of(
                "<p class=\"legend\">{}</p>",
                names.stream()
                        .map(each -> Markup.of("<span>{}</span> ", name(each)))
                        .toList());
    }

    Markup cactus() {
        int most = names.stream()
                .mapToInt(name -> analysis.scored(name).size())
                .max()
                .orElse(1);
        Plot plot = new Plot(time("seconds"), Axis.linear("runs solved", 0, most));
        for (String name : names) {
            List<RunResult> solved = analysis.scored(name).stream()
                    .filter(RunResult::solved)
                    .sorted(Comparator.comparingDouble(Analysis::seconds))
                    .toList();
            List<Plot.Point> points = IntStream.range(0, solved.size())
                    .mapToObj(i -> new Plot.Point(Analysis.seconds(solved.get(i)), i + 1, note(solved.get(i))))
                    .toList();
            plot.steps(names.indexOf(name), points, limit).dots(names.indexOf(name), points);
        }
        return plot.figure("Cactus plot: higher and further left is better");
    }

    List<Markup> scatters() {
        return names.stream()
                .filter(name -> !name.equals(analysis.plan().baseline()))
                .map(this::scatter)
                .toList();
    }

    private Markup scatter(String name) {
        Axis across = time("seconds of " + analysis.plan().baseline());
        List<Plot.Point> points = analysis.pairs(name).stream()
                .map(pair -> new Plot.Point(
                        Analysis.seconds(pair.baseline()),
                        Analysis.seconds(pair.other()),
                        note(pair.baseline()) + "\n" + note(pair.other())))
                .toList();
        return new Plot(across, time("seconds of " + name))
                .guide(across.least(), across.least(), limit, limit)
                .guide(across.least(), limit, limit, limit)
                .guide(limit, across.least(), limit, limit)
                .dots(names.indexOf(name), points)
                .figure(Markup.of("{} is the faster below the diagonal", name));
    }

    /** Empty unless the configurations differ in their threads. */
    Markup speedUp() {
        List<ConfigurationSummary> measured = analysis.summaries().stream()
                .filter(summary -> summary.speedUp() != null)
                .toList();
        if (measured.stream().map(ConfigurationSummary::threads).distinct().count() < 2) {
            return Markup.EMPTY;
        }
        int most =
                measured.stream().mapToInt(ConfigurationSummary::threads).max().orElseThrow();
        double base = measured.stream()
                .filter(summary ->
                        summary.configuration().equals(analysis.plan().baseline()))
                .mapToInt(ConfigurationSummary::threads)
                .sum();
        double highest = measured.stream()
                .mapToDouble(summary -> requireNonNull(summary.speedUp()))
                .max()
                .orElseThrow();
        Plot plot =
                new Plot(Axis.linear("threads", 0, most), Axis.linear("speed-up", 0, Math.max(highest, most / base)));
        plot.guide(0, 0, most, most / base);
        for (ConfigurationSummary summary : measured) {
            String note = summary.configuration() + ": " + NumberFormats.brief(summary.speedUp());
            Plot.Point point = new Plot.Point(summary.threads(), requireNonNull(summary.speedUp()), note);
            plot.dots(names.indexOf(summary.configuration()), List.of(point));
        }
        return plot.figure("Speed-up: the dashed line is linear");
    }

    /** One plot for each instance that has values of an objective. */
    List<Markup> objectives() {
        return analysis.results().stream()
                .filter(result -> !result.findings().trace().isEmpty())
                .collect(Collectors.groupingBy(RunResult::instance, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(this::objective)
                .toList();
    }

    private Markup objective(List<RunResult> results) {
        List<Plot.Point> all =
                results.stream().flatMap(result -> trace(result).stream()).toList();
        double last = results.stream().mapToDouble(Plots::end).max().orElseThrow();
        Plot plot = new Plot(
                Axis.logarithmic(
                        "seconds", all.stream().mapToDouble(Plot.Point::x).min().orElseThrow(), last),
                Axis.linear(
                        "objective",
                        all.stream().mapToDouble(Plot.Point::y).min().orElseThrow(),
                        all.stream().mapToDouble(Plot.Point::y).max().orElseThrow()));
        for (RunResult result : results) {
            int series = names.indexOf(result.configuration().name());
            List<Plot.Point> trace = trace(result);
            Plot.Point proof =
                    new Plot.Point(end(result), trace.get(trace.size() - 1).y(), note(result));
            plot.steps(series, trace, end(result)).dots(series, result.solved() ? List.of(proof) : List.of());
        }
        return plot.figure(
                results.get(0).instance() + " (" + results.get(0).method().word() + ")");
    }

    private static List<Plot.Point> trace(RunResult result) {
        return result.findings().trace().stream()
                .map(step -> new Plot.Point(
                        Math.max(Analysis.LEAST_SECONDS, step.seconds()),
                        step.objective().doubleValue(),
                        ""))
                .toList();
    }

    private static double end(RunResult result) {
        return trace(result).stream()
                .mapToDouble(Plot.Point::x)
                .reduce(result.measurement().seconds(), Math::max);
    }

    private Axis time(String title) {
        return Axis.logarithmic(title, quickest, limit);
    }

    private static String note(RunResult result) {
        return result.instance() + ", " + result.label() + ": " + result.verdict() + ", "
                + NumberFormats.brief(result.measurement().seconds()) + " s";
    }
}
