package dev.whittle.engine.constraint.extension;

import dev.whittle.engine.constraint.values.Words;
import dev.whittle.engine.kernel.Explanation;
import java.util.Arrays;

/** A column with a set of rows for each value. A row may allow several values, and those with equal sets go as one. */
final class MaskedColumn extends Column {
    private final long[][] supports;

    /** For each entry, those in its word that have the same rows, itself included. */
    private final long[] twins;

    /** Whether no row allows two entries that are not twins, so that a lost entry's rows are lost too. */
    private final boolean disjoint;

    MaskedColumn(Entries entries, long[][] supports) {
        super(entries);
        this.supports = supports;
        twins = new long[supports.length];
        long[] union = new long[supports[0].length];
        boolean overlap = false;
        for (int entry = 0; entry < supports.length; entry++) {
            if (twins[entry] == 0) {
                markTwins(entry);
                overlap |= Words.meet(union, supports[entry]);
                Words.addAll(union, supports[entry]);
            }
        }
        disjoint = !overlap;
    }

    private void markTwins(int entry) {
        long same = 0;
        for (int other = entry; other <= (entry | 63) && other < supports.length; other++) {
            same |= Arrays.equals(supports[entry], supports[other]) ? 1L << other : 0;
        }
        for (long rest = same; rest != 0; rest &= rest - 1) {
            twins[Words.lowest(entry >> 6, rest)] = same;
        }
    }

    @Override
    void dropRows(Rows rows) {
        int lost = 0;
        int present = 0;
        for (int word = 0; word < entries.words(); word++) {
            long gone = 0;
            for (long rest = rows.lost[word]; rest != 0; ) {
                long same = twins[Words.lowest(word, rest)];
                gone |= (same & rows.present[word]) == 0 ? rest & -rest : 0;
                rest &= ~same;
            }
            rows.lost[word] = gone;
            lost += Long.bitCount(gone);
            present += Long.bitCount(rows.present[word]);
        }
        if (disjoint && lost < present) {
            removeLost(rows);
        } else if (present == 1) {
            rows.retain(supports[Words.firstCommon(rows.present, rows.present)]);
        } else if (lost > 0) {
            retainPresent(rows);
        }
    }

    private void removeLost(Rows rows) {
        for (int word = 0; word < entries.words(); word++) {
            for (long rest = rows.lost[word]; rest != 0; rest &= rest - 1) {
                rows.remove(supports[Words.lowest(word, rest)]);
            }
        }
    }

    private void retainPresent(Rows rows) {
        for (int i = 0; i < rows.occupiedCount; i++) {
            rows.mask[rows.occupied[i]] = 0;
        }
        for (int word = 0; word < entries.words(); word++) {
            for (long rest = rows.present[word]; rest != 0; ) {
                int entry = Words.lowest(word, rest);
                long[] support = supports[entry];
                for (int i = 0; i < rows.occupiedCount; i++) {
                    rows.mask[rows.occupied[i]] |= support[rows.occupied[i]];
                }
                rest &= ~twins[entry];
            }
        }
        rows.retain(rows.mask);
    }

    @Override
    void findUnsupported(Rows rows, int firstResidue) {
        for (int word = 0; word < entries.words(); word++) {
            long unsupported = 0;
            for (long rest = rows.present[word]; rest != 0; ) {
                int entry = Words.lowest(word, rest);
                unsupported |= rows.meets(supports[entry], firstResidue + entry) ? 0 : twins[entry];
                rest &= ~twins[entry];
            }
            rows.lost[word] = unsupported;
        }
    }

    @Override
    void rowsOf(int entry, long[] rows) {
        Words.copy(supports[entry], rows);
    }

    @Override
    void blame(Explanation why, int variable, Rows rows) {
        long[] ruledOut = rows.mask;
        Words.copy(rows.words, ruledOut);
        for (int entry = 0; entry < supports.length; entry++) {
            if (why.contains(variable, entries.value(entry))) {
                Words.removeAll(ruledOut, supports[entry]);
            }
        }
        Words.removeAll(rows.words, ruledOut);
        int culprits = 0;
        for (int entry = 0; entry < supports.length; entry++) {
            culprits += isCulprit(why, variable, entry, ruledOut) ? 1 : 0;
        }
        if (culprits > 1 && why.isFixed(variable)) {
            why.equal(variable, why.min(variable));
            return;
        }
        for (int entry = 0; culprits > 0 && entry < supports.length; entry++) {
            if (isCulprit(why, variable, entry, ruledOut)) {
                why.notEqual(variable, entries.value(entry));
            }
        }
    }

    private boolean isCulprit(Explanation why, int variable, int entry, long[] ruledOut) {
        long value = entries.value(entry);
        return value >= why.rootMin(variable)
                && value <= why.rootMax(variable)
                && Words.meet(ruledOut, supports[entry]);
    }
}
