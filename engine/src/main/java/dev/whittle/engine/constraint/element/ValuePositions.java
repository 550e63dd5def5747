package dev.whittle.engine.constraint.element;

import dev.whittle.engine.domain.Grouping;
import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.LongList;
import java.util.Arrays;

/**
 * Where each distinct value of a table occurs. Values are known by their ascending rank. The indices of one value form
 * chunks: each is the number of a word of 64 indices, and a mask within that word.
 */
final class ValuePositions {
    /** The index of the first bit of the first word. */
    final long origin;

    final int wordCount;
    final long[] values;
    /** The first chunk of each rank, and after the last rank the number of chunks. */
    final int[] firstChunks;

    final int[] words;
    final long[] masks;

    private final long[] entries;
    private final long firstIndex;

    /** Considers only the given indices, which all lie in the table. A wanted value that none gives has an empty chunk. */
    ValuePositions(long[] entries, long firstIndex, IntSet indices, IntSet wanted) {
        this.entries = entries;
        this.firstIndex = firstIndex;
        origin = indices.min();
        wordCount = (int) ((indices.max() - origin) / Long.SIZE) + 1;
        long[] usable = indices.toArray();
        long[] reached = new long[usable.length];
        for (int i = 0; i < usable.length; i++) {
            reached[i] = entry(usable[i]);
        }
        values = IntSet.of(reached).union(wanted).toArray();
        IntList ranks = new IntList();
        for (long value : reached) {
            ranks.add(rankFrom(value));
        }
        Grouping byRank = new Grouping(values.length, ranks);
        firstChunks = new int[values.length + 1];
        IntList chunkWords = new IntList();
        LongList chunkMasks = new LongList();
        for (int rank = 0; rank < values.length; rank++) {
            if (byRank.size(rank) == 0) {
                chunkWords.add(0);
                chunkMasks.add(0);
            }
            for (int at = byRank.start(rank); at < byRank.end(rank); at++) {
                int bit = (int) (usable[byRank.item(at)] - origin);
                if (at == byRank.start(rank) || chunkWords.get(chunkWords.size() - 1) != bit >> 6) {
                    chunkWords.add(bit >> 6);
                    chunkMasks.add(0);
                }
                chunkMasks.set(chunkMasks.size() - 1, chunkMasks.get(chunkMasks.size() - 1) | 1L << bit);
            }
            firstChunks[rank + 1] = chunkWords.size();
        }
        words = chunkWords.toArray();
        masks = chunkMasks.toArray();
    }

    long entry(long index) {
        return entries[(int) (index - firstIndex)];
    }

    /** The rank of the least value at or above the given one, or the number of values. */
    int rankFrom(long value) {
        int found = Arrays.binarySearch(values, value);
        return found < 0 ? ~found : found;
    }

    /** The index of the first bit of a word. */
    long start(int word) {
        return origin + (long) word * Long.SIZE;
    }
}
