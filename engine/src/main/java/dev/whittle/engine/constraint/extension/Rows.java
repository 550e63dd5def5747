package dev.whittle.engine.constraint.extension;

import dev.whittle.engine.constraint.values.Words;
import dev.whittle.engine.kernel.State;
import java.util.Arrays;

/** The live rows of a table while a propagator works on them, with a list of the words that are not zero. */
final class Rows {
    final long[] words;

    /** The first {@link #occupiedCount} are the indices of the words that have a live row. */
    final int[] occupied;

    int occupiedCount;

    /** Room for a set of rows. */
    final long[] mask;

    /** The entries that the column at hand still has, and those that it has lost. */
    final long[] present;

    final long[] lost;

    /** For each entry of each column, the word in which it last had a live row. */
    final int[] residues;

    /** Grows whenever rows are dropped. */
    long version;

    private int start;
    private int length;
    private long loadedVersion;

    Rows(int mostRows, Column[] columns) {
        words = new long[Words.needed(mostRows)];
        occupied = new int[words.length];
        mask = new long[words.length];
        int entryWords = 0;
        int entries = 0;
        for (Column column : columns) {
            entryWords = Math.max(entryWords, column.entries.words());
            entries += column.entries.size();
        }
        present = new long[entryWords];
        lost = new long[entryWords];
        residues = new int[entries];
    }

    void load(State state, int scratchStart, int wordCount) {
        start = scratchStart;
        length = wordCount;
        loadedVersion = version;
        int count = 0;
        for (int word = 0; word < wordCount; word++) {
            words[word] = state.scratch(scratchStart + word);
            occupied[count] = word;
            count += isNonZero(words[word]);
        }
        occupiedCount = count;
    }

    /** Writes the rows back to where they came from, and says whether any was lost. */
    boolean store(State state) {
        if (version == loadedVersion) {
            return false;
        }
        for (int word = 0; word < length; word++) {
            if (state.scratch(start + word) != words[word]) {
                state.setScratch(start + word, words[word]);
            }
        }
        return true;
    }

    boolean isEmpty() {
        return occupiedCount == 0;
    }

    void retain(long[] kept) {
        narrow(kept, 0);
    }

    void remove(long[] dropped) {
        narrow(dropped, -1L);
    }

    /** Keeps the rows whose keys are in the set. */
    void retainByKey(int[] keyOfRow, long[] keys) {
        for (int i = 0; i < occupiedCount; i++) {
            int word = occupied[i];
            long kept = 0;
            for (long rest = words[word]; rest != 0; rest &= rest - 1) {
                int key = keyOfRow[Words.lowest(word, rest)];
                kept |= rest & -rest & -(keys[key >> 6] >>> key & 1);
            }
            mask[word] = kept;
        }
        retain(mask);
    }

    /** Makes the set hold just the keys of the live rows. */
    void collectKeys(int[] keyOfRow, long[] keys) {
        Arrays.fill(keys, 0);
        for (int i = 0; i < occupiedCount; i++) {
            int word = occupied[i];
            for (long rest = words[word]; rest != 0; rest &= rest - 1) {
                Words.set(keys, keyOfRow[Words.lowest(word, rest)]);
            }
        }
    }

    /** Whether one of the rows is live, looking first where the residue says. */
    boolean meets(long[] rows, int residue) {
        int last = residues[residue];
        if ((words[last] & rows[last]) != 0) {
            return true;
        }
        for (int i = 0; i < occupiedCount; i++) {
            int word = occupied[i];
            if ((words[word] & rows[word]) != 0) {
                residues[residue] = word;
                return true;
            }
        }
        return false;
    }

    /** Written without branches, since which words lose rows cannot be predicted. */
    private void narrow(long[] rows, long flip) {
        long dropped = 0;
        int count = 0;
        for (int i = 0, end = occupiedCount; i < end; i++) {
            int word = occupied[i];
            long kept = words[word] & (rows[word] ^ flip);
            dropped |= words[word] ^ kept;
            words[word] = kept;
            occupied[count] = word;
            count += isNonZero(kept);
        }
        occupiedCount = count;
        version += isNonZero(dropped);
    }

    private static int isNonZero(long word) {
        return (int) ((word | -word) >>> 63);
    }
}
