package dev.whittle.engine.constraint.extension;

import dev.whittle.engine.kernel.Explanation;
import dev.whittle.engine.kernel.State;

/** Which rows allow which values of one variable. It knows no variable, so that many propagators can use it. */
abstract class Column {
    final Entries entries;

    Column(Entries entries) {
        this.entries = entries;
    }

    /** After {@link Entries#refresh}, drops the rows that allow none of the present entries. */
    abstract void dropRows(Rows rows);

    /** Makes {@link Rows#lost} hold those of {@link Rows#present} that no live row allows, and maybe absent ones. */
    abstract void findUnsupported(Rows rows, int firstResidue);

    /** Makes a set hold the rows that allow an entry. */
    abstract void rowsOf(int entry, long[] rows);

    /** Takes out of {@link Rows#words} the rows that the variable had ruled out, and adds the atoms by which it had. */
    abstract void blame(Explanation why, int variable, Rows rows);

    /** Removes the values that no live row allows. Returns how many are left, which is zero after a failure. */
    final int prune(State state, int variable, int seenAt, Rows rows, int firstResidue) {
        int words = entries.words();
        for (int word = 0; word < words; word++) {
            rows.present[word] = state.scratch(seenAt + word);
        }
        findUnsupported(rows, firstResidue);
        int left = 0;
        for (int word = 0; word < words; word++) {
            long doomed = rows.present[word] & rows.lost[word];
            long kept = rows.present[word] & ~doomed;
            if (doomed != 0) {
                state.setScratch(seenAt + word, kept);
                if (!entries.remove(state, variable, word, doomed)) {
                    return 0;
                }
            }
            left += Long.bitCount(kept);
        }
        return left;
    }
}
