package dev.whittle.bench.paper;

import static dev.whittle.bench.paper.MarkdownTable.change;
import static dev.whittle.bench.paper.MarkdownTable.count;
import static dev.whittle.bench.paper.MarkdownTable.decimal;
import static dev.whittle.bench.paper.MarkdownTable.percent;

import dev.whittle.engine.kernel.Network;
import dev.whittle.engine.work.Counter;
import dev.whittle.engine.work.Elimination;
import dev.whittle.engine.work.Elimination.Mode;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The paper's Tables 1 to 3 and Figure 4, with bytes copied in the place of its allocated memory. */
final class SearchTables {
    private static final int LONGEST_INTERVAL = 20;
    private static final int[][] TABLE_3_INTERVALS = {{1, 2, 5}, {10, 15, 20}};

    /** A geometric mean needs positive terms, and a rare analysis may save nothing. */
    private static final double LEAST_ACCURACY = 0.01;

    private final List<Experiment> experiments;
    private final int repeats;
    private final PrintWriter out;

    SearchTables(List<Experiment> experiments, int repeats, PrintWriter out) {
        this.experiments = experiments;
        this.repeats = repeats;
        this.out = out;
    }

    void printCharacteristics() {
        MarkdownTable table = new MarkdownTable(
                out,
                "Table 1: without elimination",
                List.of("instance", "variables", "propagators", "failures", "time/ms", "KB copied", "propagations"));
        for (Experiment experiment : experiments) {
            Network network = experiment.problem(Elimination.OFF).compiled().network();
            TimedSearch run = experiment.run(Elimination.OFF);
            table.row(
                    experiment.name(),
                    List.of(
                            count(network.variableCount()),
                            count(network.propagatorCount()),
                            count((double) run.total(Counter.FAILURES)),
                            decimal(experiment.medianMillis(List.of(Elimination.OFF), repeats)[0]),
                            count(run.total(Counter.BYTES_COPIED) / 1e3),
                            count((double) run.total(Counter.PROPAGATIONS))));
        }
    }

    void printDefault() {
        printAgainstOff("The default mode, against no elimination", experiment -> Elimination.ADAPTIVE);
    }

    void printBest() {
        printAgainstOff(
                "Table 2a: the quickest interval of fixpoints", experiment -> quickest(experiment, Mode.FIXPOINT));
        printAgainstOff("Table 2b: the quickest interval of copies", experiment -> quickest(experiment, Mode.COPY));
    }

    void printIntervals() {
        for (int[] intervals : TABLE_3_INTERVALS) {
            List<String> columns = new ArrayList<>(List.of("instance"));
            IntStream.of(intervals).forEach(n -> columns.addAll(List.of("n=" + n + ": time", "copied", "accuracy")));
            MarkdownTable table =
                    new MarkdownTable(out, "Table 3: at every nth fixpoint, times from single pairs of runs", columns);
            for (Experiment experiment : experiments) {
                List<String> figures = new ArrayList<>();
                for (int interval : intervals) {
                    Elimination mode = new Elimination(Mode.FIXPOINT, interval);
                    double[] millis = experiment.medianMillis(List.of(mode, Elimination.OFF), 1);
                    figures.add(change(millis[0], millis[1]));
                    figures.add(changeIn(Counter.BYTES_COPIED, experiment, mode));
                    figures.add(percent(experiment.accuracy(mode)));
                }
                table.row(experiment.name(), figures);
            }
        }
    }

    void printAccuracy() {
        MarkdownTable table = new MarkdownTable(
                out, "Figure 4: accuracy, as a geometric mean", List.of("n", "every nth fixpoint", "every nth copy"));
        for (int interval = 1; interval <= LONGEST_INTERVAL; interval++) {
            table.row(
                    String.valueOf(interval),
                    List.of(
                            percent(meanAccuracy(new Elimination(Mode.FIXPOINT, interval))),
                            percent(meanAccuracy(new Elimination(Mode.COPY, interval)))));
        }
    }

    /** The chosen mode is timed afresh: the run that won a choice among twenty was partly lucky. */
    private void printAgainstOff(String title, Function<Experiment, Elimination> choice) {
        MarkdownTable table = new MarkdownTable(
                out, title, List.of("instance", "mode", "time", "bytes copied", "propagations", "accuracy"));
        for (Experiment experiment : experiments) {
            Elimination mode = choice.apply(experiment);
            double[] millis = experiment.medianMillis(List.of(mode, Elimination.OFF), repeats);
            table.row(
                    experiment.name(),
                    List.of(
                            mode.toString(),
                            change(millis[0], millis[1]),
                            changeIn(Counter.BYTES_COPIED, experiment, mode),
                            changeIn(Counter.PROPAGATIONS, experiment, mode),
                            percent(experiment.accuracy(mode))));
        }
    }

    private static Elimination quickest(Experiment experiment, Mode placement) {
        return IntStream.rangeClosed(1, LONGEST_INTERVAL)
                .mapToObj(interval -> new Elimination(placement, interval))
                .min(Comparator.comparingDouble(mode -> experiment.run(mode).millis()))
                .orElseThrow();
    }

    private static String changeIn(Counter counter, Experiment experiment, Elimination mode) {
        return change((double) experiment.run(mode).total(counter), (double)
                experiment.run(Elimination.OFF).total(counter));
    }

    private double meanAccuracy(Elimination mode) {
        return Math.exp(experiments.stream()
                .mapToDouble(experiment -> experiment.accuracy(mode))
                .filter(accuracy -> !Double.isNaN(accuracy))
                .map(accuracy -> Math.log(Math.max(accuracy, LEAST_ACCURACY)))
                .average()
                .orElse(Double.NaN));
    }
}
