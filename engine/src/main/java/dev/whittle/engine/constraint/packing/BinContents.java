package dev.whittle.engine.constraint.packing;

import dev.whittle.engine.domain.IncrementalSort;
import dev.whittle.engine.kernel.State;
import java.util.Arrays;

/** The working memory of {@link BinLoads}: what each bin holds, and which items it may still take. */
final class BinContents {
    final long[] packed;
    /** The open items that may go into the selected bin, the heaviest first. */
    final int[] candidates;
    /** Their weights. */
    final SubsetSums sums;

    private final BinPacking packing;
    private final int wordsPerBin;
    /** For each bin, a bit for each of its candidates. */
    private final long[] possible;
    /** The weights of the open items, and after them what is taken of each bin. */
    private final IncrementalSort pieces;

    BinContents(BinPacking packing) {
        this.packing = packing;
        int items = packing.bins().length;
        packed = new long[packing.loads().length];
        candidates = new int[items];
        sums = new SubsetSums(items);
        wordsPerBin = (items + Long.SIZE - 1) / Long.SIZE;
        possible = new long[Math.multiplyExact(packed.length, wordsPerBin)];
        pieces = new IncrementalSort(items + packed.length);
    }

    /** Reads the items' domains, and says whether any is open. */
    boolean read(State state) {
        Arrays.fill(packed, 0);
        Arrays.fill(possible, 0);
        boolean open = false;
        for (int item = 0; item < candidates.length; item++) {
            int variable = packing.bins()[item];
            int lowest = (int) (state.min(variable) - packing.firstBin());
            int highest = (int) (state.max(variable) - packing.firstBin());
            if (lowest == highest) {
                packed[lowest] += packing.weights()[item];
                continue;
            }
            open = true;
            for (int first = lowest; first <= highest; first += Long.SIZE) {
                for (long bits = state.bits(variable, packing.firstBin() + first); bits != 0; bits &= bits - 1) {
                    possible[(first + Long.numberOfTrailingZeros(bits)) * wordsPerBin + (item >> 6)] |= 1L << item;
                }
            }
        }
        return open;
    }

    void select(int bin) {
        sums.clear();
        for (int word = 0; word < wordsPerBin; word++) {
            for (long bits = possible[bin * wordsPerBin + word]; bits != 0; bits &= bits - 1) {
                int item = word << 6 | Long.numberOfTrailingZeros(bits);
                candidates[sums.size()] = item;
                sums.add(packing.weights()[item]);
            }
        }
    }

    /**
     * Martello and Toth's bound L2, on bins of equal size in which what is packed or missing is one more piece: for any
     * small piece, a piece that leaves no room for it fills a bin with respect to all that are no smaller.
     */
    boolean needMoreBins(State state) {
        long size = cutPieces(state);
        int large = pieces.size();
        long volume = 0;
        for (int rank = 0; rank < pieces.size(); rank++) {
            volume += pieces.key(rank);
        }
        int overfull = pieces.size() - packed.length - 1;
        if (overfull >= 0 && 2 * pieces.key(overfull) > size) {
            return true;
        }
        for (int small = 0; small < large && 2 * pieces.key(small) <= size; small++) {
            for (; pieces.key(large - 1) > size - pieces.key(small); large--) {
                volume += size - pieces.key(large - 1);
            }
            if (volume > size * packed.length) {
                return true;
            }
            volume -= pieces.key(small);
        }
        return false;
    }

    /** Sorts the pieces, and returns the size of the largest bin. */
    private long cutPieces(State state) {
        long size = 0;
        for (int bin = 0; bin < packed.length; bin++) {
            size = Math.max(size, state.max(packing.loads()[bin]));
            packed[bin] = 0;
        }
        for (int item = 0; item < candidates.length; item++) {
            int variable = packing.bins()[item];
            if (state.isFixed(variable)) {
                packed[(int) (state.min(variable) - packing.firstBin())] += packing.weights()[item];
            } else {
                pieces.put(item, packing.weights()[item]);
            }
        }
        for (int bin = 0; bin < packed.length; bin++) {
            pieces.put(candidates.length + bin, size - state.max(packing.loads()[bin]) + packed[bin]);
        }
        pieces.sort();
        return size;
    }
}
