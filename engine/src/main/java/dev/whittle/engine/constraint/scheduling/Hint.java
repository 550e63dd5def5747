package dev.whittle.engine.constraint.scheduling;

/** Packs what a resource's propagator tells its explanation: the rule used, the task, and one more number. */
final class Hint {
    /** Stands for a hint whose number did not fit. No rule has this code. */
    static final int UNKNOWN = 0;

    private static final int RULE_BITS = 4;
    private static final int TASK_BITS = 24;
    private static final int DETAIL_SHIFT = RULE_BITS + TASK_BITS;

    private Hint() {}

    static long of(int rule, int task, long detail) {
        boolean fits = task >>> TASK_BITS == 0 && detail >>> (Long.SIZE - DETAIL_SHIFT) == 0;
        return fits ? rule | (long) task << RULE_BITS | detail << DETAIL_SHIFT : UNKNOWN;
    }

    static int rule(long hint) {
        return (int) hint & ((1 << RULE_BITS) - 1);
    }

    static int task(long hint) {
        return (int) (hint >>> RULE_BITS) & ((1 << TASK_BITS) - 1);
    }

    static long detail(long hint) {
        return hint >>> DETAIL_SHIFT;
    }
}
