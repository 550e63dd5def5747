package dev.whittle.engine.constraint.element;

import dev.whittle.engine.constraint.common.Repeats;
import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.kernel.Domains;
import dev.whittle.engine.kernel.Event;
import dev.whittle.engine.kernel.Explanation;
import dev.whittle.engine.kernel.Inequalities;
import dev.whittle.engine.kernel.Priority;
import dev.whittle.engine.kernel.Propagator;
import dev.whittle.engine.kernel.Selective;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.kernel.Status;
import dev.whittle.engine.kernel.Subscriptions;
import dev.whittle.engine.kernel.Workspace;
import dev.whittle.engine.model.Poster;
import java.util.Arrays;

/**
 * {@code entries[row, column] = result}, on bounds or domain consistent, by a pass over the cells that are left. It
 * needs no variable for the cell, so its explanations speak of rows and columns.
 */
final class MatrixLookup extends Propagator implements Selective {
    // Beside the hints of PickedEntry.
    private static final int ON_ROW = 0;
    private static final int ON_COLUMN = 3;

    private static final int CELLS_PER_WORK = 4;

    /** The rows and columns from the least index to the greatest. */
    private final int[][] entries;

    private final IntSet rows;
    private final IntSet columns;
    private final int row;
    private final int column;
    private final int result;
    private final boolean byValues;
    private final boolean repeats;

    /** The cells whose entries are not constants, as row times width plus column. */
    private final int[] variableCells;

    private final Workspace<Pass> passes;

    /** What one pass has found. */
    private static final class Pass {
        final int[] liveColumns;
        final boolean[] marked;
        final long[] offered;
        int columnCount;
        long base;
        int words;
        long low;
        long high;

        Pass(int width, int words) {
            liveColumns = new int[width];
            marked = new boolean[width];
            offered = new long[words];
        }
    }

    MatrixLookup(Poster poster, MatrixElement element, boolean byValues) {
        this.byValues = byValues;
        row = poster.variable(element.row());
        column = poster.variable(element.column());
        result = poster.variable(element.result());
        rows = poster.domain(row);
        columns = poster.domain(column);
        int width = (int) (columns.max() - columns.min()) + 1;
        entries = new int[(int) (rows.max() - rows.min()) + 1][width];
        IntList cells = new IntList();
        IntList open = new IntList();
        for (int r = 0; r < entries.length; r++) {
            for (int c = 0; c < width; c++) {
                entries[r][c] = poster.variable(element.entry(rows.min() + r, columns.min() + c));
                if (isCell(r, c) && !poster.domain(entries[r][c]).isSingleton()) {
                    cells.add(r * width + c);
                    open.add(entries[r][c]);
                }
            }
        }
        variableCells = cells.toArray();
        repeats = Repeats.exist(poster, open.toArray(), row, column, result);
        long span = poster.domain(result).max() - poster.domain(result).min();
        int words = (int) (Math.min(span, PickedEntry.MOST_VALUES) / Long.SIZE) + 1;
        passes = poster.workspace(() -> new Pass(width, words));
    }

    private boolean isCell(int r, int c) {
        return rows.contains(rows.min() + r) && columns.contains(columns.min() + c);
    }

    @Override
    public void subscribe(Subscriptions subscriptions) {
        Event event = byValues ? Event.DOMAIN : Event.BOUNDS;
        for (int cell : variableCells) {
            subscriptions.on(entries[cell / entries[0].length][cell % entries[0].length], event);
        }
        subscriptions.on(row, Event.DOMAIN);
        subscriptions.on(column, Event.DOMAIN);
        subscriptions.on(result, event);
    }

    @Override
    public Priority priority() {
        return Priority.LINEAR;
    }

    @Override
    public Status propagate(State state) {
        if (!isPicked(state)) {
            Pass pass = state.workspace(passes);
            begin(state, pass);
            if (!narrowIndices(state, pass) || !narrowResult(state, pass)) {
                return Status.FAILED;
            }
            if (!isPicked(state)) {
                // On bounds alone, a bound that jumps a hole can leave an entry behind.
                boolean jumped = state.min(result) > Math.max(pass.low, pass.base) || state.max(result) < pass.high;
                return byValues || !jumped ? Status.FIXPOINT : Status.ACTIVE;
            }
        }
        return PickedEntry.equate(state, picked(state), result, byValues);
    }

    private boolean isPicked(Domains domains) {
        return domains.isFixed(row) && domains.isFixed(column);
    }

    private int picked(Domains domains) {
        return entry(domains.min(row), domains.min(column));
    }

    private int entry(long atRow, long atColumn) {
        return entries[(int) (atRow - rows.min())][(int) (atColumn - columns.min())];
    }

    private void begin(State state, Pass pass) {
        pass.columnCount = 0;
        for (long at = state.min(column); at != Long.MAX_VALUE; at = state.next(column, at)) {
            pass.marked[pass.columnCount] = false;
            pass.liveColumns[pass.columnCount++] = (int) (at - columns.min());
        }
        pass.base = state.min(result);
        long span = state.max(result) - pass.base;
        pass.words = byValues && span < PickedEntry.MOST_VALUES ? (int) (span / Long.SIZE) + 1 : 0;
        Arrays.fill(pass.offered, 0, pass.words, 0);
        pass.low = Long.MAX_VALUE;
        pass.high = Long.MIN_VALUE;
    }

    private boolean narrowIndices(State state, Pass pass) {
        state.hint(ON_ROW);
        for (long at = state.min(row); at != Long.MAX_VALUE; at = state.next(row, at)) {
            state.addWork(pass.columnCount / CELLS_PER_WORK);
            if (!scanRow(state, pass, entries[(int) (at - rows.min())]) && !state.remove(row, at)) {
                return false;
            }
        }
        state.hint(ON_COLUMN);
        for (int i = 0; i < pass.columnCount; i++) {
            if (!pass.marked[i] && !state.remove(column, columns.min() + pass.liveColumns[i])) {
                return false;
            }
        }
        return true;
    }

    /** Notes what each entry of the row that meets the result supports, and says whether there is one. */
    private boolean scanRow(State state, Pass pass, int[] line) {
        boolean supported = false;
        for (int i = 0; i < pass.columnCount; i++) {
            int entry = line[pass.liveColumns[i]];
            long min = Math.max(state.min(entry), state.min(result));
            long max = Math.min(state.max(entry), state.max(result));
            if (min <= max && (!byValues || offer(state, pass, entry, min, max))) {
                supported = true;
                pass.marked[i] = true;
                pass.low = Math.min(pass.low, min);
                pass.high = Math.max(pass.high, max);
            }
        }
        return supported;
    }

    /** Notes the values that an entry shares with the result within {@code min..max}, and says whether there is one. */
    private boolean offer(State state, Pass pass, int entry, long min, long max) {
        if (pass.words == 0) {
            return Overlap.exists(state, entry, result);
        }
        int first = (int) (min - pass.base) >> 6;
        if (state.isFixed(entry)) {
            pass.offered[first] |= 1L << (min - pass.base);
            return state.contains(result, min);
        }
        long shared = 0;
        for (int word = first; word <= (int) (max - pass.base) >> 6; word++) {
            long from = pass.base + (long) Long.SIZE * word;
            long common = state.bits(entry, from) & state.bits(result, from);
            pass.offered[word] |= common;
            shared |= common;
        }
        return shared != 0;
    }

    private boolean narrowResult(State state, Pass pass) {
        state.hint(PickedEntry.ON_RESULT);
        boolean written = state.setMin(result, pass.low) && state.setMax(result, pass.high);
        for (int word = 0; written && word < pass.words; word++) {
            written = state.removeBits(result, pass.base + (long) Long.SIZE * word, ~pass.offered[word]);
        }
        return written;
    }

    @Override
    public void listInequalities(Domains domains, Inequalities listed) {
        Indices.listGiven(domains, listed, row, rows);
        Indices.listGiven(domains, listed, column, columns);
        IntList candidates = new IntList();
        for (long r = domains.min(row); r <= domains.max(row); r++) {
            for (long c = domains.min(column); c <= domains.max(column); c++) {
                if (domains.contains(row, r) && domains.contains(column, c)) {
                    candidates.add(entry(r, c));
                }
            }
        }
        PickedEntry.listAmong(listed, candidates, result);
    }

    @Override
    public boolean isRedundantFor(State state, int variable) {
        if (variable != result) {
            return isPicked(state) && variable == picked(state) && Overlap.isSubset(state, result, variable);
        }
        for (long r = state.min(row); r != Long.MAX_VALUE; r = state.next(row, r)) {
            for (long c = state.min(column); c != Long.MAX_VALUE; c = state.next(column, c)) {
                if (!Overlap.isSubset(state, entry(r, c), result)) {
                    return false;
                }
            }
        }
        return true;
    }

    @Override
    public void listIndependent(State state, IntList independent) {
        for (int i = 0; i < variableCells.length && !repeats; i++) {
            int r = variableCells[i] / entries[0].length;
            int c = variableCells[i] % entries[0].length;
            if (!state.contains(row, rows.min() + r) || !state.contains(column, columns.min() + c)) {
                independent.add(entries[r][c]);
            }
        }
    }

    @Override
    public void explain(Explanation why) {
        if (why.hint() == ON_ROW || why.hint() == ON_COLUMN) {
            explainLine(why, why.hint() == ON_ROW);
        } else if (why.hint() == PickedEntry.ON_ENTRY) {
            why.equal(row, why.min(row));
            why.equal(column, why.min(column));
            why.add(result, why.relation(), why.value());
        } else {
            explainResult(why);
        }
    }

    /** Each cell of the row or column that was removed could not be picked, or missed the result. */
    private void explainLine(Explanation why, boolean isRow) {
        int other = isRow ? column : row;
        boolean fixed = why.isFixed(other);
        if (fixed) {
            why.equal(other, why.min(other));
        }
        long last = fixed ? why.max(other) : why.rootMax(other);
        for (long at = fixed ? last : why.rootMin(other); at <= last; at++) {
            int entry = isRow ? entry(why.value(), at) : entry(at, why.value());
            if (why.contains(other, at)) {
                Overlap.explainNone(why, entry, result);
            } else if (why.rootMin(entry) <= why.rootMax(result) && why.rootMax(entry) >= why.rootMin(result)) {
                why.notEqual(other, at);
            }
        }
    }

    /** Each cell satisfied the atom, could not be picked, or missed the result. */
    private void explainResult(Explanation why) {
        boolean[] stated = why.workspace(passes).marked;
        Arrays.fill(stated, false);
        for (long r = why.rootMin(row); r <= why.rootMax(row); r++) {
            boolean rowIsLeft = why.contains(row, r);
            for (long c = why.rootMin(column); c <= why.rootMax(column); c++) {
                int entry = entry(r, c);
                int place = (int) (c - columns.min());
                if (stated[place] || PickedEntry.holdsAtRoot(why, entry, why.relation(), why.value())) {
                    continue;
                }
                if (!rowIsLeft) {
                    why.notEqual(row, r);
                    break;
                }
                if (!why.contains(column, c)) {
                    why.notEqual(column, c);
                    stated[place] = true;
                } else if (why.entails(entry, why.relation(), why.value())) {
                    why.add(entry, why.relation(), why.value());
                } else {
                    Overlap.explainNone(why, entry, result);
                }
            }
        }
    }
}
