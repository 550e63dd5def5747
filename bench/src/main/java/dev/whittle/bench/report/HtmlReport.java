package dev.whittle.bench.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.whittle.bench.campaign.Configuration;
import dev.whittle.bench.result.CampaignPlan;
import dev.whittle.bench.result.CpuUsage;
import dev.whittle.bench.result.ExitReason;
import dev.whittle.bench.result.RunResult;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The report as one page, which has no script and loads nothing. */
final class HtmlReport {
    private final Analysis analysis;
    private final CampaignPlan plan;
    private final Plots plots;

    HtmlReport(Analysis analysis) {
        this.analysis = analysis;
        plan = analysis.plan();
        plots = new Plots(analysis);
    }

    String html() throws IOException {
        List<Markup> body = List.of(
                heading(),
                contradictions(),
                scores(),
                times(),
                objectives(),
                traffic(),
                instances(),
                faults(),
                disturbances(),
                setup());
        try (InputStream template = requireNonNull(HtmlReport.class.getResourceAsStream("report.html"))) {
            return Markup.of(new String(template.readAllBytes(), UTF_8), plan.name(), body)
                    .source();
        }
    }

    private Markup heading() {
        int missing = plan.runs().size() - analysis.results().size();
        long memory = plan.limits().memoryBytes();
        return Markup.of(
                "<h1>{}</h1><p class=\"note\">{} × {} × {}. Each run had {} s{}. {}</p>\n",
                plan.name(),
                NumberFormats.counted(plan.instances().size(), "instance"),
                NumberFormats.counted(plan.configurations().size(), "configuration"),
                NumberFormats.counted(plan.seeds().size(), "seed"),
                NumberFormats.brief(plan.limits().seconds()),
                memory == 0 ? "" : " and " + NumberFormats.bytes(memory),
                missing == 0
                        ? "Complete: " + NumberFormats.counted(plan.runs().size(), "run") + "."
                        : Markup.of(
                                "<strong class=\"fault\">Incomplete: {} of {} runs are missing.</strong>",
                                missing,
                                plan.runs().size()));
    }

    private Markup contradictions() {
        List<Markup> items = analysis.contradictions().stream()
                .map(each -> Markup.of("<li><b>{}</b>: {}.</li>", each.instance(), each.explanation()))
                .toList();
        return items.isEmpty()
                ? Markup.EMPTY
                : Markup.of(
                        "<div class=\"alert\"><h2>Contradictory answers</h2><ul>{}</ul><p>These instances are left out of the scores.</p></div>\n",
                        items);
    }

    private Markup scores() {
        List<List<Object>> rows = analysis.summaries().stream()
                .sorted(Comparator.comparingDouble(ConfigurationSummary::score).reversed())
                .map(summary -> List.<Object>of(
                        plots.name(summary.configuration()),
                        String.format(Locale.ROOT, "%.2f", summary.score()),
                        summary.solved() + " of " + summary.runs(),
                        NumberFormats.brief(summary.par2()),
                        summary.speedUp() == null
                                ? "-"
                                : NumberFormats.brief(summary.speedUp()) + "× on " + summary.compared(),
                        summary.threads(),
                        summary.faults()))
                .toList();
        return section(
                "Scores",
                "The score follows the MiniZinc Challenge: against each rival, a better answer takes a point, and equal "
                        + "answers share it by their times. PAR2 is the mean time, with an unsolved run at twice the limit. "
                        + "Speed-up is the geometric mean against " + plan.baseline()
                        + ", on the runs that both solved.",
                Markup.table(
                        List.of("Configuration", "Score", "Solved", "PAR2 (s)", "Speed-up", "Threads", "Faults"),
                        rows));
    }

    private Markup times() {
        return section(
                "Time to solve",
                "Wall-clock time, with the solver's start and flattening. In a scatter plot, an unsolved run lies on the limit.",
                gallery(List.of(plots.cactus(), plots.speedUp(), plots.scatters())));
    }

    private Markup objectives() {
        List<Markup> figures = plots.objectives();
        return figures.isEmpty()
                ? Markup.EMPTY
                : section("Objective over time", "One line a run. A dot is a proof of optimality.", gallery(figures));
    }

    private Markup gallery(List<?> figures) {
        return Markup.of("{}<div class=\"plots\">{}</div>", plots.legend(), figures);
    }

    private Markup traffic() {
        List<List<Object>> rows = analysis.summaries().stream()
                .map(summary -> List.<Object>of(
                        plots.name(summary.configuration()),
                        NumberFormats.bytes(summary.inputBytes()),
                        summary.statesSent(),
                        NumberFormats.bytes(summary.stateBytes()),
                        NumberFormats.bytes(summary.wholeStateBytes() - summary.stateBytes())))
                .toList();
        return section(
                "Bytes shipped",
                "A worker is sent each input once. States cross between processes only in runs that have the whole cluster.",
                Markup.table(
                        List.of("Configuration", "Inputs", "States sent", "Their size", "Saved by trimming"), rows));
    }

    private Markup instances() {
        Map<String, List<RunResult>> byInstance =
                analysis.results().stream().collect(Collectors.groupingBy(RunResult::instance));
        List<Object> headings = new ArrayList<>(List.of("Instance"));
        analysis.names().forEach(name -> headings.add(plots.name(name)));
        List<List<Object>> rows = new ArrayList<>();
        for (String instance : plan.instances()) {
            List<RunResult> results = byInstance.getOrDefault(instance, List.of());
            List<Object> row = new ArrayList<>(List.of(instance));
            analysis.names().forEach(name -> row.add(cell(name, results)));
            rows.add(row);
        }
        return section(
                "Instances",
                "One line a seed. A run that no rival with its seed beats is in bold.",
                Markup.table(headings, rows));
    }

    private static Markup cell(String name, List<RunResult> results) {
        List<Markup> lines = new ArrayList<>();
        for (RunResult own : results) {
            if (own.configuration().name().equals(name)) {
                boolean best = results.stream()
                        .allMatch(rival -> rival.seed() != own.seed() || Analysis.points(own, rival) >= 0.5);
                String style = own.measurement().exit().isFault() ? "fault" : best ? "best" : "";
                String time = own.measurement().exit() == ExitReason.TIME_LIMIT
                        ? ""
                        : ", " + NumberFormats.brief(own.measurement().seconds()) + " s";
                lines.add(Markup.of(
                        "<div class=\"{}\" title=\"seed {} on {}\">{}{}</div>",
                        style,
                        own.seed(),
                        own.node(),
                        own.verdict(),
                        time));
            }
        }
        return Markup.of("{}", lines.isEmpty() ? "not run" : lines);
    }

    private Markup faults() {
        List<Markup> items = analysis.results().stream()
                .filter(result -> result.measurement().exit().isFault())
                .map(result -> Markup.of(
                        "<details><summary>{}, {} on {}: {}</summary><pre>{}</pre></details>\n",
                        result.instance(),
                        result.label(),
                        result.node(),
                        result.verdict(),
                        result.measurement().message()))
                .toList();
        return items.isEmpty()
                ? Markup.EMPTY
                : section("Faults", "Runs that crashed, hung or ran out of memory.", items);
    }

    private Markup disturbances() {
        List<List<Object>> rows = new ArrayList<>();
        for (RunResult result : analysis.results()) {
            CpuUsage cpu = result.measurement().cpu();
            if (cpu != null && result.measurement().disturbed()) {
                rows.add(List.of(
                        result.instance(),
                        result.label(),
                        result.node(),
                        NumberFormats.brief(result.measurement().seconds()),
                        NumberFormats.brief(cpu.seconds()),
                        NumberFormats.brief(cpu.otherSeconds()),
                        NumberFormats.brief(cpu.loadAverage())));
            }
        }
        List<String> headings = List.of("Instance", "Run", "Node", "Wall (s)", "CPU (s)", "Others' CPU (s)", "Load");
        return rows.isEmpty()
                ? Markup.EMPTY
                : section(
                        "Disturbed runs",
                        "Other work took more than a tenth of these runs' cores. They count in the scores as measured.",
                        Markup.table(headings, rows));
    }

    private Markup setup() {
        List<List<Object>> settings = plan.configurations().stream()
                .map(each -> List.<Object>of(
                        plots.name(each.name()),
                        solversOf(each),
                        Markup.of("<code>{}</code>", String.join(" ", each.flags())),
                        each.threads(),
                        each.workers()))
                .toList();
        Map<List<Object>, Integer> hosts = new LinkedHashMap<>();
        for (RunResult result : analysis.results()) {
            Map<String, String> facts = result.measurement().environment();
            List<Object> host = new ArrayList<>(List.of(result.node()));
            Stream.of("host", "processor", "system", "java", "minizinc")
                    .forEach(fact -> host.add(facts.getOrDefault(fact, "")));
            hosts.merge(host, 1, Integer::sum);
        }
        List<List<Object>> machines = hosts.entrySet().stream()
                .map(host -> Stream.concat(host.getKey().stream(), Stream.of(host.getValue()))
                        .toList())
                .toList();
        long unpinned = analysis.results().stream()
                .filter(result -> result.measurement().cores().isEmpty())
                .count();
        return section(
                "Settings and machines",
                unpinned == 0
                        ? "Every run was pinned to cores of its own."
                        : "Not pinned to cores of their own: " + NumberFormats.counted(unpinned, "run") + ".",
                List.of(
                        Markup.table(
                                List.of("Configuration", "Solver", "Flags", "Threads", "Workers awaited"), settings),
                        Markup.table(
                                List.of("Node", "Host", "Processor", "System", "Java", "MiniZinc", "Runs"), machines)));
    }

    private String solversOf(Configuration configuration) {
        return analysis.results().stream()
                .filter(result -> result.configuration().equals(configuration))
                .map(result -> result.measurement().environment().getOrDefault("solver", configuration.solver()))
                .distinct()
                .collect(Collectors.joining(", "));
    }

    private static Markup section(String title, String note, Object content) {
        return Markup.of("<section><h2>{}</h2><p class=\"note\">{}</p>\n{}</section>\n", title, note, content);
    }
}
