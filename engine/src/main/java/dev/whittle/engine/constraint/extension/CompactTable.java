package dev.whittle.engine.constraint.extension;

import dev.whittle.engine.constraint.values.Words;
import dev.whittle.engine.kernel.Event;
import dev.whittle.engine.kernel.Explanation;
import dev.whittle.engine.kernel.Priority;
import dev.whittle.engine.kernel.Propagator;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.kernel.Status;
import dev.whittle.engine.kernel.Subscriptions;
import dev.whittle.engine.kernel.Workspace;
import dev.whittle.engine.model.Poster;
import java.util.Arrays;

/**
 * Keeps a table domain consistent with a bit set of its live rows: the Compact-Table algorithm of Demeulenaere and
 * others. Every domain must lie within its column's entries.
 */
final class CompactTable extends Propagator {
    private static final int NONE = -1;
    private static final int SEVERAL = -2;
    private static final int FAILED = -3;

    private final int[] variables;
    private final TableColumns table;
    private final int[] firstResidues;
    private final Workspace<Rows> memory;

    /** The scratch sets of the live rows, of the columns with several entries left, and of each column's entries. */
    private final int rowsAt;

    private final int openAt;
    private final int[] seenAt;
    private final int openWords;

    /** A scratch word that is zero until every value has been found a row once. */
    private final int startedAt;

    CompactTable(Poster poster, int[] variables, TableColumns table) {
        this.variables = variables;
        this.table = table;
        rowsAt = poster.scratch(Words.full(table.rowCount));
        openAt = poster.scratch(Words.full(variables.length));
        openWords = Words.needed(variables.length);
        seenAt = new int[variables.length];
        firstResidues = new int[variables.length + 1];
        for (int column = 0; column < variables.length; column++) {
            Entries entries = table.columns[column].entries;
            seenAt[column] = entries.reserve(poster);
            firstResidues[column + 1] = firstResidues[column] + entries.size();
        }
        memory = poster.workspace(() -> new Rows(table.rowCount, table.columns));
        startedAt = poster.scratch(0);
    }

    @Override
    public void subscribe(Subscriptions subscriptions) {
        subscriptions.on(variables, Event.DOMAIN);
    }

    @Override
    public Priority priority() {
        return Priority.LINEAR;
    }

    @Override
    public Status propagate(State state) {
        Rows rows = state.workspace(memory);
        rows.load(state, rowsAt, rows.words.length);
        int culprit = dropRows(state, rows);
        if (culprit == FAILED) {
            return Status.FAILED;
        }
        if (state.scratch(startedAt) == 0) {
            state.setScratch(startedAt, 1);
            culprit = SEVERAL;
        }
        rows.store(state);
        if (culprit != NONE && !pruneAllBut(state, rows, culprit)) {
            return Status.FAILED;
        }
        return Words.count(state, openAt, openWords) <= 1 ? Status.SUBSUMED : Status.FIXPOINT;
    }

    /** Returns the one column that has dropped rows, whose own values keep theirs, or one of the constants. */
    private int dropRows(State state, Rows rows) {
        int culprit = NONE;
        for (int word = 0; word < openWords; word++) {
            for (long rest = state.scratch(openAt + word); rest != 0; rest &= rest - 1) {
                int index = Words.lowest(word, rest);
                Column column = table.columns[index];
                if (column.entries.refresh(state, variables[index], seenAt[index], rows)) {
                    long version = rows.version;
                    column.dropRows(rows);
                    if (rows.isEmpty()) {
                        return FAILED;
                    }
                    if (rows.version != version) {
                        culprit = culprit == NONE ? index : SEVERAL;
                    }
                    if (state.isFixed(variables[index])) {
                        close(state, index);
                    }
                }
            }
        }
        return culprit;
    }

    private boolean pruneAllBut(State state, Rows rows, int spared) {
        for (int word = 0; word < openWords; word++) {
            for (long rest = state.scratch(openAt + word); rest != 0; rest &= rest - 1) {
                int index = Words.lowest(word, rest);
                if (index == spared) {
                    continue;
                }
                state.hint(index);
                int left =
                        table.columns[index].prune(state, variables[index], seenAt[index], rows, firstResidues[index]);
                if (left == 0) {
                    return false;
                }
                if (left == 1) {
                    close(state, index);
                }
            }
        }
        return true;
    }

    private void close(State state, int column) {
        int word = openAt + (column >> 6);
        state.setScratch(word, state.scratch(word) & ~(1L << column));
    }

    @Override
    public boolean isRedundantFor(State state, int variable) {
        return Words.count(state, openAt, openWords) == 2;
    }

    /** Lets each column in turn rule out what remains of the value's rows, or of all rows after a failure. */
    @Override
    public void explain(Explanation why) {
        Rows rows = why.workspace(memory);
        int pruned = why.isFailure() ? NONE : (int) why.hint();
        if (pruned == NONE) {
            Arrays.fill(rows.words, 0);
            Words.setRange(rows.words, 0, table.rowCount - 1);
        } else {
            Column column = table.columns[pruned];
            column.rowsOf(column.entries.indexOf(why.value()), rows.words);
        }
        for (int index = 0; index < variables.length && !Words.isEmpty(rows.words); index++) {
            if (index != pruned) {
                table.columns[index].blame(why, variables[index], rows);
            }
        }
    }
}
