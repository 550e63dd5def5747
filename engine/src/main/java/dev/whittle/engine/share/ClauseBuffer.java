package dev.whittle.engine.share;

import dev.whittle.engine.work.Nogood;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;

/** The no-goods that wait for a round, in buckets by rank. When it holds too many literals, the worst and oldest go. */
final class ClauseBuffer {
    static final int LONGEST = 60;

    /** A level of glue weighs as much as this many literals. */
    private static final int LITERALS_PER_GLUE = 3;

    private static final int WORST_GLUE = 20;

    private final List<Deque<ClausePool.Entry>> buckets = new ArrayList<>();
    private final BitSet occupied = new BitSet();
    private long capacity;
    private long literals;

    void setCapacity(long mostLiterals) {
        capacity = mostLiterals;
    }

    /** Whether such a no-good would find room, if need be in the place of a worse one. */
    boolean admits(int size, int glue) {
        return size <= LONGEST && (literals + size <= capacity || rank(size, glue) < occupied.length());
    }

    void add(ClausePool.Entry entry) {
        Nogood nogood = entry.nogood();
        int rank = rank(nogood.size(), nogood.glue());
        while (buckets.size() <= rank) {
            buckets.add(new ArrayDeque<>(0));
        }
        buckets.get(rank).addLast(entry);
        occupied.set(rank);
        literals += nogood.size();
        while (literals > capacity) {
            int worst = occupied.length() - 1;
            noteRemoved(worst, buckets.get(worst).removeFirst());
        }
    }

    boolean isEmpty() {
        return occupied.isEmpty();
    }

    /** Of equals, the newest. */
    ClausePool.Entry removeBest() {
        int best = occupied.nextSetBit(0);
        ClausePool.Entry entry = buckets.get(best).removeLast();
        noteRemoved(best, entry);
        return entry;
    }

    private void noteRemoved(int rank, ClausePool.Entry entry) {
        literals -= entry.nogood().size();
        occupied.set(rank, !buckets.get(rank).isEmpty());
    }

    private static int rank(int size, int glue) {
        return size + LITERALS_PER_GLUE * Math.min(glue, WORST_GLUE);
    }
}
