package dev.whittle.bench.paper;

import dev.whittle.engine.model.Model;
import dev.whittle.engine.solve.Problem;
import dev.whittle.engine.work.Counter;
import dev.whittle.engine.work.Elimination;
import dev.whittle.engine.work.Settings;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The runs of one instance. Each mode of elimination is run when it is first asked for. */
final class Experiment {
    static final Elimination EVERY_FIXPOINT = new Elimination(Elimination.Mode.FIXPOINT, 1);

    /** Where elimination can save a smaller share of the propagations than this, accuracy would be noise. */
    private static final double LEAST_SAVING = 0.001;

    private final String name;
    private final Model model;
    private final Map<Elimination, TimedSearch> runs = new HashMap<>();

    Experiment(PaperExample instance) {
        name = instance.name();
        model = instance.model().get();
    }

    String name() {
        return name;
    }

    Model model() {
        return model;
    }

    Problem problem(Elimination mode) {
        return Problem.compile(model, Settings.DEFAULT.withPresolve(false).withElimination(mode));
    }

    /** Lets the JIT compiler see every kind of search. */
    void warmUp() {
        for (Elimination mode : List.of(EVERY_FIXPOINT, Elimination.ADAPTIVE, Elimination.OFF)) {
            measure(problem(mode));
        }
    }

    TimedSearch run(Elimination mode) {
        return runs.computeIfAbsent(mode, unused -> measure(problem(mode)));
    }

    /** The median times of the modes, which take turns so that a drift of the machine's speed meets them all. */
    double[] medianMillis(List<Elimination> modes, int repeats) {
        List<Problem> problems = modes.stream().map(this::problem).toList();
        double[][] millis = new double[modes.size()][repeats];
        for (int repeat = 0; repeat < repeats; repeat++) {
            for (int mode = 0; mode < modes.size(); mode++) {
                millis[mode][repeat] = measure(problems.get(mode)).millis();
            }
        }
        return Stream.of(millis).mapToDouble(Experiment::median).toArray();
    }

    /** The propagations that a mode saves, as a share of those saved by analysing at every fixpoint; or NaN. */
    double accuracy(Elimination mode) {
        double without = (double) run(Elimination.OFF).total(Counter.PROPAGATIONS);
        double mostSaved = without - run(EVERY_FIXPOINT).total(Counter.PROPAGATIONS);
        return mostSaved < LEAST_SAVING * without
                ? Double.NaN
                : (without - run(mode).total(Counter.PROPAGATIONS)) / mostSaved;
    }

    static double median(double[] samples) {
        double[] sorted = DoubleStream.of(samples).sorted().toArray();
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    private static TimedSearch measure(Problem problem) {
        return TimedSearch.of(problem, explorer -> {});
    }
}
