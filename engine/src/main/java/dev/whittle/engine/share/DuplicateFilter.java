package dev.whittle.engine.share;

import dev.whittle.engine.work.Nogood;

/**
 * Tells which no-goods have come by lately, from their hashes in a direct-mapped table. A newer one overwrites an older,
 * so a clause that all have forgotten can be shared again. A collision of hashes only withholds a clause.
 */
public final class DuplicateFilter {
    private static final int FIRST_SLOTS = 1 << 8;

    private final int mostSlots;
    private long[] slots = new long[FIRST_SLOTS];
    private long added;

    /** Remembers about so many no-goods. */
    public DuplicateFilter(int capacity) {
        mostSlots = capacity;
    }

    /** Notes a no-good, and says whether it is new. */
    public boolean add(Nogood nogood) {
        long hash = Hashes.of(nogood) | Long.MIN_VALUE;
        if (slots[slotOf(hash)] == hash) {
            return false;
        }
        if (++added > slots.length / 8 && slots.length < mostSlots) {
            long[] old = slots;
            slots = new long[2 * old.length];
            for (long known : old) {
                if (known != 0) {
                    slots[slotOf(known)] = known;
                }
            }
        }
        slots[slotOf(hash)] = hash;
        return true;
    }

    private int slotOf(long hash) {
        return (int) hash & (slots.length - 1);
    }
}
