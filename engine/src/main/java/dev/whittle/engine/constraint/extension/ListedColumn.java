package dev.whittle.engine.constraint.extension;

import dev.whittle.engine.constraint.values.Words;
import dev.whittle.engine.kernel.Explanation;
import java.util.Arrays;

/** A column of many different values, which lists each row's value and visits the live rows, as tabular reduction does. */
final class ListedColumn extends Column {
    private final int[] entryOfRow;

    ListedColumn(Entries entries, int[] entryOfRow) {
        super(entries);
        this.entryOfRow = entryOfRow;
    }

    @Override
    void dropRows(Rows rows) {
        rows.retainByKey(entryOfRow, rows.present);
    }

    @Override
    void findUnsupported(Rows rows, int firstResidue) {
        rows.collectKeys(entryOfRow, rows.lost);
        for (int word = 0; word < entries.words(); word++) {
            rows.lost[word] = ~rows.lost[word];
        }
    }

    @Override
    void rowsOf(int entry, long[] rows) {
        Arrays.fill(rows, 0);
        for (int row = 0; row < entryOfRow.length; row++) {
            if (entryOfRow[row] == entry) {
                Words.set(rows, row);
            }
        }
    }

    @Override
    void blame(Explanation why, int variable, Rows rows) {
        long first = Long.MAX_VALUE;
        long last = Long.MIN_VALUE;
        for (int word = 0; word < rows.words.length; word++) {
            for (long rest = rows.words[word]; rest != 0; rest &= rest - 1) {
                int row = Words.lowest(word, rest);
                long value = entries.value(entryOfRow[row]);
                if (!why.contains(variable, value)) {
                    Words.clear(rows.words, row);
                    first = Math.min(first, value);
                    last = Math.max(last, value);
                }
            }
        }
        why.missingWithin(variable, first, last);
    }
}
