package dev.whittle.engine.lp;

import dev.whittle.engine.relax.Row;
import dev.whittle.engine.simplex.LinearSolver;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * All rows and cuts of a relaxation, of which the simplex holds only those that have lately mattered. The others are
 * added when a solution violates them. A cut that stays out of use is forgotten.
 */
final class RowPool {
    /** A row leaves the simplex once this many solutions in a row have not rested on it. */
    private static final int MOST_IDLE_SOLVES = 60;

    private static final int MOST_ADDED_AT_ONCE = 4000;
    private static final int MOST_RESTING_CUTS = 600;
    private static final double LEAST_VIOLATION = 1e-6;

    private static final class Entry {
        final Row row;
        final double norm;
        final boolean isCut;
        int lastUse;
        double violation;

        Entry(Row row, boolean isCut) {
            this.row = row;
            this.isCut = isCut;
            norm = Math.max(1, row.norm());
        }
    }

    /** The rows of the simplex, in its order. */
    final List<Row> active = new ArrayList<>();

    long work;

    private final LinearSolver solver;
    private final List<Entry> activeEntries = new ArrayList<>();
    private final List<Entry> resting = new ArrayList<>();
    private final Set<Row> cuts = new HashSet<>();
    private int solves;
    private int lastCleaning;

    RowPool(LinearSolver solver, List<Row> rows) {
        this.solver = solver;
        for (Row row : rows) {
            if (row.isEquation()) {
                activate(new Entry(row, false));
            } else {
                resting.add(new Entry(row, false));
            }
        }
    }

    /** Notes which rows an optimal solution rests on. */
    void noteSolution() {
        solves++;
        for (int row = 0; row < active.size(); row++) {
            if (!solver.isLoose(row)) {
                activeEntries.get(row).lastUse = solves;
            }
        }
        work += active.size();
    }

    /** Gives the simplex the rows that a point violates most, and says whether there were any. */
    boolean activateViolated(double[] point) {
        List<Entry> violated = new ArrayList<>();
        for (Entry entry : resting) {
            entry.violation = entry.row.excess(point) / entry.norm;
            work += 3 + entry.row.size();
            if (entry.violation > LEAST_VIOLATION) {
                violated.add(entry);
            }
        }
        if (violated.size() > MOST_ADDED_AT_ONCE) {
            violated.sort(Comparator.comparingDouble(entry -> -entry.violation));
            violated.subList(MOST_ADDED_AT_ONCE, violated.size()).clear();
        }
        if (!violated.isEmpty()) {
            violated.forEach(this::activate);
            resting.removeIf(entry -> entry.lastUse > solves);
        }
        return !violated.isEmpty();
    }

    /** Gives the simplex those of the cuts that are new, and returns their number. */
    int addCuts(List<Row> found) {
        int before = active.size();
        for (Row cut : found) {
            if (cuts.add(cut)) {
                activate(new Entry(cut, true));
            }
        }
        return active.size() - before;
    }

    /**
     * Now and then takes idle rows out of the simplex, which renumbers the others.
     *
     * @param hard whether to take out all cuts that the last few solutions did not rest on
     */
    void clean(boolean hard) {
        if (!hard && solves < lastCleaning + MOST_IDLE_SOLVES / 2) {
            return;
        }
        lastCleaning = solves;
        BitSet idle = new BitSet();
        List<Entry> before = new ArrayList<>(activeEntries);
        activeEntries.clear();
        active.clear();
        for (int row = 0; row < before.size(); row++) {
            Entry entry = before.get(row);
            boolean isIdle = solves - entry.lastUse > (hard && entry.isCut ? 2 : MOST_IDLE_SOLVES);
            if (isIdle && !entry.row.isEquation() && solver.isLoose(row)) {
                idle.set(row);
                resting.add(entry);
            } else {
                activeEntries.add(entry);
                active.add(entry.row);
            }
        }
        if (!idle.isEmpty()) {
            solver.removeRows(idle);
            forgetOldCuts();
        }
        work += 4L * before.size();
    }

    private void forgetOldCuts() {
        int[] uses = resting.stream()
                .filter(entry -> entry.isCut)
                .mapToInt(entry -> entry.lastUse)
                .sorted()
                .toArray();
        if (uses.length > MOST_RESTING_CUTS) {
            int threshold = uses[uses.length - MOST_RESTING_CUTS / 2];
            resting.removeIf(entry -> entry.isCut && entry.lastUse < threshold && cuts.remove(entry.row));
        }
    }

    private void activate(Entry entry) {
        entry.lastUse = solves + 1;
        activeEntries.add(entry);
        active.add(entry.row);
        solver.addRow(entry.row.inFloatingPoint());
    }
}
