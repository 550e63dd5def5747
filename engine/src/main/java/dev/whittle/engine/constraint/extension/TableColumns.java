package dev.whittle.engine.constraint.extension;

import dev.whittle.engine.constraint.values.Words;
import dev.whittle.engine.domain.IntSet;
import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The columns of a table. Equal tables get the same ones, for as long as any network uses them. */
final class TableColumns {
    /** With more values than this, a mask for each would take many times the memory of the column itself. */
    private static final int MOST_MASKS = 512;

    private static final Map<Tuples, WeakReference<TableColumns>> IN_USE = new WeakHashMap<>();

    final Column[] columns;
    final int rowCount;

    /** Held only so that the entry in {@link #IN_USE} lives as long as this object. */
    @SuppressWarnings("unused")
    private final @Nullable Tuples key;

    TableColumns(Column[] columns, int rowCount) {
        this(columns, rowCount, null);
    }

    private TableColumns(Column[] columns, int rowCount, @Nullable Tuples key) {
        this.columns = columns;
        this.rowCount = rowCount;
        this.key = key;
    }

    static synchronized TableColumns of(Tuples tuples) {
        WeakReference<TableColumns> known = IN_USE.get(tuples);
        TableColumns table = known == null ? null : known.get();
        if (table == null) {
            Tuples usable = tuples.possibleFor(
                            IntStream.range(0, tuples.arity()).toArray(), column -> IntSet.ALL)
                    .sorted();
            Column[] columns = new Column[tuples.arity()];
            Arrays.setAll(columns, column -> column(usable, column));
            table = new TableColumns(columns, usable.size(), tuples);
            IN_USE.remove(tuples); // or the old key would stay
            IN_USE.put(tuples, new WeakReference<>(table));
        }
        return table;
    }

    private static Column column(Tuples tuples, int column) {
        Entries entries = new Entries(tuples.values(column));
        int[] entryOfRow = new int[tuples.size()];
        Arrays.setAll(entryOfRow, row -> entries.indexOf(tuples.get(row, column)));
        if (entries.size() > MOST_MASKS) {
            return new ListedColumn(entries, entryOfRow);
        }
        long[][] supports = new long[entries.size()][Words.needed(tuples.size())];
        for (int row = 0; row < entryOfRow.length; row++) {
            Words.set(supports[entryOfRow[row]], row);
        }
        return new MaskedColumn(entries, supports);
    }
}
