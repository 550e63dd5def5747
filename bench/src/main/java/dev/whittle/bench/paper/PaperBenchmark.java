package dev.whittle.bench.paper;

import java.io.PrintWriter;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Runs chosen parts of the benchmark on chosen instances, and prints them as Markdown. */
public final class PaperBenchmark {
    /** The tables, in the order in which they are printed. */
    public enum Part {
        TABLE1,
        DEFAULT,
        STATES,
        TABLE2,
        TABLE3,
        FIGURE4
    }

    private final List<PaperExample> instances;
    private final int repeats;

    /**
     * Throws an {@link IllegalArgumentException}, with a message for the user, for an unknown name.
     *
     * @param names of instances, or of families such as {@code bibd}; none for all
     * @param repeats how many runs a median time is taken from
     */
    public PaperBenchmark(List<String> names, int repeats) {
        if (repeats < 1) {
            throw new IllegalArgumentException("a time needs at least one run, not " + repeats);
        }
        instances = PaperExample.select(names);
        this.repeats = repeats;
    }

    public void print(Set<Part> parts, PrintWriter out) {
        List<Experiment> experiments = instances.stream().map(Experiment::new).toList();
        experiments.forEach(Experiment::warmUp);
        SearchTables search = new SearchTables(experiments, repeats, out);
        for (Part part : new TreeSet<>(parts)) {
            switch (part) {
                case TABLE1 -> search.printCharacteristics();
                case DEFAULT -> search.printDefault();
                case STATES -> StateTables.print(experiments, repeats, out);
                case TABLE2 -> search.printBest();
                case TABLE3 -> search.printIntervals();
                case FIGURE4 -> search.printAccuracy();
            }
        }
    }
}
