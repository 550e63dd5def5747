package dev.whittle.engine.learn;

import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.kernel.Trail;

/** The entries of a trail that a conflict rests on, each with how much of it is needed. */
final class ConflictSet {
    private static final byte ABSENT = 0;
    private static final byte REACHES = 1;
    private static final byte PASSES = 2;

    private final Trail trail;
    private byte[] kinds = new byte[0];
    private long[] values = new long[0];

    ConflictSet(Trail trail) {
        this.trail = trail;
    }

    void makeRoom() {
        if (kinds.length < trail.size()) {
            kinds = new byte[2 * trail.size()];
            values = new long[kinds.length];
        }
    }

    boolean contains(int entry) {
        return kinds[entry] != ABSENT;
    }

    /** Whether the set implies an antecedent. */
    boolean covers(Antecedents antecedents, int index) {
        int entry = antecedents.entry(index);
        long value = antecedents.value(index);
        if (kinds[entry] == PASSES) {
            return antecedents.onlyPasses(index) && values[entry] == value;
        }
        return kinds[entry] == REACHES && stronger(entry, value) == values[entry];
    }

    /** Adds an antecedent, and says whether its entry is new to the set. */
    boolean add(Antecedents antecedents, int index) {
        int entry = antecedents.entry(index);
        if (kinds[entry] == ABSENT) {
            kinds[entry] = antecedents.onlyPasses(index) ? PASSES : REACHES;
            values[entry] = antecedents.value(index);
            return true;
        }
        if (!covers(antecedents, index)) {
            kinds[entry] = REACHES;
            values[entry] = stronger(entry, antecedents.value(index));
        }
        return false;
    }

    void remove(int entry) {
        kinds[entry] = ABSENT;
    }

    /** The value that the entry must have reached. */
    long needed(int entry) {
        return values[entry];
    }

    /** The relation of the weakest atom that stands for the entry. */
    Relation relation(int entry) {
        return kinds[entry] == PASSES ? Relation.NOT_EQUAL : trail.relation(entry);
    }

    /** The value of that atom. */
    long value(int entry) {
        return kinds[entry] == PASSES ? trail.relation(entry).oppositeValue(values[entry]) : values[entry];
    }

    private long stronger(int entry, long value) {
        return trail.relation(entry) == Relation.AT_LEAST
                ? Math.max(value, values[entry])
                : Math.min(value, values[entry]);
    }
}
