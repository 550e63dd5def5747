package dev.whittle.engine.constraint.element;

import dev.whittle.engine.domain.Relation;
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
import java.util.BitSet;

/**
 * {@code table[index] = result}, domain consistent. A run costs a word operation for each 64 indices and for each value
 * that was left after the last run, however many entries share it and however far apart the values lie.
 *
 * <p>The scratch words have a bit for each value of the table that is still open. The result has no other value.
 */
final class ConstantLookup extends Propagator {
    private static final int ON_INDEX = 0;
    private static final int ON_RESULT = 1;

    private static final class Memory {
        /** The domain of the index. */
        final long[] indices;
        /** The values that have just lost their last index. */
        final long[] unsupported;
        /** For each value, the chunk in which it last had an index. */
        final int[] residues;

        Memory(ValuePositions table, int openWords) {
            indices = new long[table.wordCount];
            unsupported = new long[openWords];
            residues = Arrays.copyOf(table.firstChunks, table.values.length);
        }
    }

    private final ValuePositions table;
    private final int index;
    private final int result;
    private final int open;
    private final int openWords;
    private final Workspace<Memory> workspace;

    ConstantLookup(Poster poster, ValuePositions table, int index, int result) {
        this.table = table;
        this.index = index;
        this.result = result;
        BitSet all = new BitSet();
        all.set(0, table.values.length);
        long[] bits = all.toLongArray();
        open = poster.scratch(bits);
        openWords = bits.length;
        workspace = poster.workspace(() -> new Memory(table, bits.length));
    }

    @Override
    public void subscribe(Subscriptions subscriptions) {
        subscriptions.on(index, Event.DOMAIN);
        subscriptions.on(result, Event.DOMAIN);
    }

    @Override
    public Priority priority() {
        return table.wordCount == 1 ? Priority.CONSTANT : Priority.LINEAR;
    }

    @Override
    public Status propagate(State state) {
        if (state.isFixed(index)) {
            state.hint(ON_RESULT);
            return Status.subsumedIf(state.assign(result, table.entry(state.min(index))));
        }
        Memory memory = state.workspace(workspace);
        for (int word = 0; word < table.wordCount; word++) {
            memory.indices[word] = state.bits(index, table.start(word));
        }
        if (!pruneIndex(state, memory.indices) || !pruneResult(state, memory)) {
            return Status.FAILED;
        }
        return state.isFixed(result) && index != result ? Status.SUBSUMED : Status.FIXPOINT;
    }

    /** Looks at the result's holes only if its size shows that its bounds do not tell everything. */
    private boolean pruneIndex(State state, long[] indices) {
        if (closeMissing(state, indices, false) != state.size(result)) {
            closeMissing(state, indices, true);
        }
        state.hint(ON_INDEX);
        for (int word = 0; word < indices.length; word++) {
            if (!state.removeBits(index, table.start(word), ~indices[word])) {
                return false;
            }
        }
        return true;
    }

    /** Closes the values that the result has lost, clears their indices, and counts those that stay open. */
    private int closeMissing(State state, long[] indices, boolean byHoles) {
        long min = state.min(result);
        long max = state.max(result);
        int count = 0;
        for (int word = 0; word < openWords; word++) {
            long before = state.scratch(open + word);
            long after = before;
            for (long rest = before; rest != 0; rest &= rest - 1) {
                int rank = word << 6 | Long.numberOfTrailingZeros(rest);
                long value = table.values[rank];
                if (byHoles ? !state.contains(result, value) : value < min || value > max) {
                    after &= ~(1L << rank);
                    for (int chunk = table.firstChunks[rank]; chunk < table.firstChunks[rank + 1]; chunk++) {
                        indices[table.words[chunk]] &= ~table.masks[chunk];
                    }
                }
            }
            if (after != before) {
                state.setScratch(open + word, after);
            }
            count += Long.bitCount(after);
        }
        return count;
    }

    /** Moves the bounds first, so that no value beyond them becomes a hole. */
    private boolean pruneResult(State state, Memory memory) {
        int lowest = Integer.MAX_VALUE;
        int highest = 0;
        for (int word = 0; word < openWords; word++) {
            long before = state.scratch(open + word);
            long lost = 0;
            for (long rest = before; rest != 0; rest &= rest - 1) {
                int rank = word << 6 | Long.numberOfTrailingZeros(rest);
                if (isSupported(rank, memory)) {
                    lowest = Math.min(lowest, rank);
                    highest = rank;
                } else {
                    lost |= 1L << rank;
                }
            }
            memory.unsupported[word] = lost;
            if (lost != 0) {
                state.setScratch(open + word, before & ~lost);
            }
        }
        state.hint(ON_RESULT);
        return state.setMin(result, table.values[lowest])
                && state.setMax(result, table.values[highest])
                && removeValues(state, memory.unsupported);
    }

    private boolean isSupported(int rank, Memory memory) {
        int residue = memory.residues[rank];
        if ((memory.indices[table.words[residue]] & table.masks[residue]) != 0) {
            return true;
        }
        for (int chunk = table.firstChunks[rank]; chunk < table.firstChunks[rank + 1]; chunk++) {
            if ((memory.indices[table.words[chunk]] & table.masks[chunk]) != 0) {
                memory.residues[rank] = chunk;
                return true;
            }
        }
        return false;
    }

    private boolean removeValues(State state, long[] ranks) {
        for (int word = 0; word < ranks.length; word++) {
            for (long rest = ranks[word]; rest != 0; rest &= rest - 1) {
                if (!state.remove(result, table.values[word << 6 | Long.numberOfTrailingZeros(rest)])) {
                    return false;
                }
            }
        }
        return true;
    }

    @Override
    public boolean isRedundantFor(State state, int variable) {
        return true;
    }

    @Override
    public void explain(Explanation why) {
        long value = why.value();
        if (why.hint() == ON_INDEX) {
            why.notEqual(result, table.entry(value));
        } else if (why.relation() == Relation.EQUAL) {
            why.equal(index, why.min(index));
        } else if (why.relation() == Relation.AT_LEAST) {
            why.atLeast(result, why.min(result));
            explainUnpicked(why, why.min(result), value - 1);
        } else if (why.relation() == Relation.AT_MOST) {
            why.atMost(result, why.max(result));
            explainUnpicked(why, value + 1, why.max(result));
        } else {
            explainUnpicked(why, value, value);
        }
    }

    /** Adds that the index had lost each place of a value within {@code from..to}. */
    private void explainUnpicked(Explanation why, long from, long to) {
        long min = why.min(index);
        long max = why.max(index);
        long below = Long.MIN_VALUE;
        long above = Long.MAX_VALUE;
        int end = table.firstChunks[table.rankFrom(to + 1)];
        for (int chunk = table.firstChunks[table.rankFrom(from)]; chunk < end; chunk++) {
            for (long rest = table.masks[chunk]; rest != 0; rest &= rest - 1) {
                long place = table.start(table.words[chunk]) + Long.numberOfTrailingZeros(rest);
                if (place < min) {
                    below = Math.max(below, place);
                } else if (place > max) {
                    above = Math.min(above, place);
                } else {
                    why.notEqual(index, place);
                }
            }
        }
        Indices.explainBetween(why, index, below, above);
    }
}
