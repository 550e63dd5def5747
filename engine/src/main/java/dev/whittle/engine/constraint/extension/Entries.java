package dev.whittle.engine.constraint.extension;

import dev.whittle.engine.constraint.values.Words;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.model.Poster;
import java.util.Arrays;

/**
 * Numbers the values of a column. Values that lie close together are numbered with their gaps, so that a domain can be
 * read and pruned a word at a time.
 */
final class Entries {
    private final long[] values;
    private final boolean consecutive;

    /** The entries that are not gaps. */
    private final long[] real;

    Entries(IntSet set) {
        consecutive = set.max() - set.min() < Math.max(Long.SIZE, 4 * set.size());
        values = (consecutive ? IntSet.range(set.min(), set.max()) : set).toArray();
        real = new long[Words.needed(values.length)];
        for (long value : set.toArray()) {
            Words.set(real, indexOf(value));
        }
    }

    int size() {
        return values.length;
    }

    int words() {
        return real.length;
    }

    long value(int entry) {
        return values[entry];
    }

    boolean isReal(int entry) {
        return Words.get(real, entry);
    }

    int indexOf(long value) {
        return consecutive ? (int) (value - values[0]) : Arrays.binarySearch(values, value);
    }

    /** Reserves a scratch set with all real entries, in which to remember those that a variable had when last seen. */
    int reserve(Poster poster) {
        return poster.scratch(real);
    }

    /**
     * Brings the scratch set up to date, and says whether it changed. If so, {@code rows} has the entries that are
     * present and those that are newly lost.
     */
    boolean refresh(State state, int variable, int seenAt, Rows rows) {
        if (!consecutive && state.size(variable) == Words.count(state, seenAt, real.length)) {
            return false;
        }
        boolean changed = false;
        for (int word = 0; word < real.length; word++) {
            long seen = state.scratch(seenAt + word);
            long present = seen == 0 ? 0 : stillPresent(state, variable, word, seen);
            rows.present[word] = present;
            rows.lost[word] = seen & ~present;
            if (present != seen) {
                state.setScratch(seenAt + word, present);
                changed = true;
            }
        }
        return changed;
    }

    /** Removes one word of entries from the variable, and says whether any value is left. */
    boolean remove(State state, int variable, int word, long doomed) {
        if (consecutive) {
            return state.removeBits(variable, values[word << 6], doomed);
        }
        for (long rest = doomed; rest != 0; rest &= rest - 1) {
            if (!state.remove(variable, values[Words.lowest(word, rest)])) {
                return false;
            }
        }
        return true;
    }

    private long stillPresent(State state, int variable, int word, long seen) {
        if (consecutive) {
            return seen & state.bits(variable, values[word << 6]);
        }
        long present = 0;
        for (long rest = seen; rest != 0; rest &= rest - 1) {
            present |= state.contains(variable, values[Words.lowest(word, rest)]) ? rest & -rest : 0;
        }
        return present;
    }
}
