package dev.whittle.bench.paper;

import static dev.whittle.bench.paper.MarkdownTable.change;
import static dev.whittle.bench.paper.MarkdownTable.percent;

import dev.whittle.bench.paper.HandoverForms.Form;
import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.solve.Problem;
import dev.whittle.engine.work.Elimination;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;

/** The mean size of a node in each form of a {@link HandoverForms}, and the mean time to resume from it. */
final class StateTables {
    private static final int SAMPLES = 100;
    private static final double WARM_UP_MICROS = 200_000;

    /** Means by form. */
    private record Row(String name, double[] bytes, double[] micros) {}

    private StateTables() {}

    static void print(List<Experiment> experiments, int repeats, PrintWriter out) {
        List<Row> rows = experiments.stream()
                .map(experiment -> measure(experiment, repeats))
                .toList();
        List<String> columns = new ArrayList<>(List.of("instance"));
        columns.addAll(HandoverForms.FORM_NAMES);
        MarkdownTable times = new MarkdownTable(out, "Microseconds to resume from a node", columns);
        rows.forEach(row -> times.row(row.name(), counts(row.micros())));

        columns.addAll(List.of("shipped / whole", "effect of elimination"));
        MarkdownTable sizes = new MarkdownTable(out, "Bytes of a node", columns);
        rows.forEach(row -> sizes.row(row.name(), withRatios(row.bytes())));
        double[] mean = new double[HandoverForms.FORM_NAMES.size()];
        Arrays.setAll(
                mean,
                form -> rows.stream().mapToDouble(row -> row.bytes()[form]).sum() / rows.size());
        sizes.row("mean", withRatios(mean));
    }

    private static Row measure(Experiment experiment, int repeats) {
        Problem problem = experiment.problem(Elimination.ADAPTIVE);
        HandoverForms handover = new HandoverForms(problem.compiled());
        List<List<Form>> nodes = sampleOpenNodes(problem).stream()
                .map(handover::formsOf)
                .filter(forms -> !forms.isEmpty())
                .toList();
        double[] bytes = new double[HandoverForms.FORM_NAMES.size()];
        double[] micros = new double[bytes.length];
        for (int form = 0; form < bytes.length; form++) {
            int index = form;
            List<Form> samples = nodes.stream().map(forms -> forms.get(index)).toList();
            bytes[form] = samples.stream().mapToLong(Form::bytes).average().orElse(Double.NaN);
            micros[form] = warmMicros(samples, repeats);
        }
        return new Row(experiment.name(), bytes, micros);
    }

    /** An even sample of the nodes that the search had to spare after any of its steps. */
    private static List<List<Atom>> sampleOpenNodes(Problem problem) {
        Set<List<Atom>> open = new LinkedHashSet<>();
        TimedSearch.of(
                problem,
                explorer -> Objects.requireNonNull(explorer.frontier())
                        .regions()
                        .forEach(region -> open.add(region.decisions())));
        List<List<Atom>> all = List.copyOf(open);
        int size = Math.min(SAMPLES, all.size());
        return IntStream.range(0, size)
                .mapToObj(i -> all.get((int) ((long) i * all.size() / size)))
                .toList();
    }

    private static double warmMicros(List<Form> samples, int repeats) {
        double spent = 0;
        while (spent < WARM_UP_MICROS) {
            spent += meanMicros(samples) * samples.size();
        }
        return Experiment.median(IntStream.range(0, repeats)
                .mapToDouble(repeat -> meanMicros(samples))
                .toArray());
    }

    private static double meanMicros(List<Form> samples) {
        long start = System.nanoTime();
        for (Form sample : samples) {
            if (!sample.resume().getAsBoolean()) {
                throw new IllegalStateException("a node failed on resuming that had not failed before");
            }
        }
        return (System.nanoTime() - start) / 1e3 / samples.size();
    }

    private static List<String> counts(double[] figures) {
        return Arrays.stream(figures).mapToObj(MarkdownTable::count).toList();
    }

    private static List<String> withRatios(double[] bytes) {
        double whole = bytes[0];
        double live = bytes[1];
        double shipped = bytes[2];
        List<String> figures = new ArrayList<>(counts(bytes));
        figures.addAll(List.of(percent(shipped / whole), change(shipped, live)));
        return figures;
    }
}
