package dev.whittle.engine.lp;

import dev.whittle.engine.domain.Grouping;
import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.kernel.Trail;
import dev.whittle.engine.relax.Columns;
import dev.whittle.engine.simplex.LinearSolver;

/** Keeps the bounds in a simplex in step with a trail, at a cost that follows what has changed. */
final class ColumnBounds {
    final long[] lower;
    final long[] upper;
    long work;

    private final Columns columns;
    private final LinearSolver solver;
    private final State state;
    private final Trail trail;
    private final Grouping columnsOfVariable;
    /** How many entries of the trail the bounds have taken in. */
    private int seen;

    private final IntList changed = new IntList();
    private final boolean[] isChanged;

    /**
     * Gives the simplex the root bounds.
     *
     * @param objective a column that keeps its first bounds, since a simplex learns nothing with its cost at a bound
     */
    ColumnBounds(Columns columns, int objective, LinearSolver solver, State state, Trail trail) {
        this.columns = columns;
        this.solver = solver;
        this.state = state;
        this.trail = trail;
        lower = new long[columns.count()];
        upper = new long[columns.count()];
        isChanged = new boolean[state.network().variableCount()];
        IntList variables = new IntList();
        IntList followed = new IntList();
        for (int column = 0; column < lower.length; column++) {
            set(column, columns.rootLower(column), columns.rootUpper(column));
            if (column != objective && columns.variable(column) != Columns.AUXILIARY) {
                variables.add(columns.variable(column));
                followed.add(column);
            }
        }
        columnsOfVariable = new Grouping(isChanged.length, variables, followed);
    }

    /** Hears that the entries of the trail from the given one on are about to be undone, or else committed. */
    void release(int firstEntry, boolean undone) {
        noteEntries(undone ? firstEntry : seen, undone ? seen : trail.size());
        seen = Math.min(seen, firstEntry);
    }

    /** Updates the simplex, and says whether an optimal point is still one: no bound was relaxed, or cuts it off. */
    boolean update(double[] point) {
        noteEntries(seen, trail.size());
        seen = trail.size();
        boolean stillOptimal = true;
        while (!changed.isEmpty()) {
            int variable = changed.removeLast();
            isChanged[variable] = false;
            for (int at = columnsOfVariable.start(variable); at < columnsOfVariable.end(variable); at++) {
                int column = columnsOfVariable.item(at);
                long least = columns.lower(state, column);
                long most = columns.upper(state, column);
                if (least != lower[column] || most != upper[column]) {
                    stillOptimal &= least >= lower[column]
                            && most <= upper[column]
                            && point[column] > (double) least - LpPropagator.TOLERANCE
                            && point[column] < (double) most + LpPropagator.TOLERANCE;
                    set(column, least, most);
                    work += 8;
                }
            }
            work += 4 + 4L * columnsOfVariable.size(variable);
        }
        return stillOptimal;
    }

    private void noteEntries(int from, int to) {
        for (int entry = from; entry < to; entry++) {
            int variable = trail.variable(entry);
            if (!isChanged[variable]) {
                isChanged[variable] = true;
                changed.add(variable);
            }
        }
    }

    private void set(int column, long least, long most) {
        lower[column] = least;
        upper[column] = most;
        solver.setBounds(column, (double) least, (double) most);
    }
}
