package dev.whittle.cluster.crew;

import dev.whittle.engine.work.Exports;
import dev.whittle.engine.work.Nogood;
import dev.whittle.engine.work.Solution;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;

/** Exports that are gathered until they are passed on together. */
final class Harvest {
    /** What a solution weighs beside its values, in words. */
    private static final int SOLUTION_OVERHEAD = 6;

    private List<Solution> solutions = new ArrayList<>();
    private List<Nogood> nogoods = new ArrayList<>();
    private OptionalLong bound = OptionalLong.empty();
    private long count;
    private long words;
    private boolean proved;

    /** Adds findings that are later than those it has, so that their bound is the tighter one. */
    void add(Exports findings) {
        for (Solution solution : findings.solutions()) {
            solutions.add(solution);
            words += solution.values().length + SOLUTION_OVERHEAD;
        }
        if (!findings.nogoods().isEmpty()) {
            nogoods.addAll(findings.nogoods());
        }
        if (findings.bound().isPresent()) {
            bound = findings.bound();
        }
        count += findings.count();
        proved |= findings.proved();
    }

    long count() {
        return count;
    }

    /** The memory that its solutions take. */
    long words() {
        return words;
    }

    Exports take() {
        Exports findings = new Exports(solutions, count, bound, nogoods, proved);
        solutions = new ArrayList<>();
        nogoods = new ArrayList<>();
        bound = OptionalLong.empty();
        count = 0;
        words = 0;
        proved = false;
        return findings;
    }
}
